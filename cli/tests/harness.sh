# Sourced by each *_test.sh, whose first argument is the ppgtr binary. The test then runs in a
# scratch folder, with `ppgtr` on the PATH and the checkout in $source_dir.
set -euo pipefail

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
shared_dir=${PPGTR_SHARED:-$source_dir/../shared}
PATH=$(cd "$(dirname "$1")" && pwd):$PATH
unset MASTSIF
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "FAILED (line ${BASH_LINENO[-2]}): $*" >&2
  tail -n 30 out err >&2 2>/dev/null || true
  exit 1
}

# expect STATUS COMMAND...: runs it, leaving its output in the files `out` and `err`.
expect() {
  local wanted=$1 status=0
  shift
  "$@" >out 2>err || status=$?
  [ "$status" = "$wanted" ] || fail "'$*' exited with $status, not $wanted"
}

# contains FILE TEXT
contains() { grep -qF -- "$2" "$1" || fail "$1 lacks '$2'"; }

# json_is FILTER: the jq filter is true of the last output.
json_is() { jq -e "$1" out >/dev/null || fail "not true of the output: $1"; }

# Skips the test without the reference files, except in CI, where that is a failure.
need_shared() {
  [ -d "$shared_dir/cutest" ] && return
  [ "${CI:-}" != true ] || fail "the reference files are missing from $shared_dir"
  echo "skipped: no reference files in $shared_dir"
  exit 77
}
