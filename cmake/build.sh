#!/usr/bin/env bash
# build.sh PRESET [CMAKE_OPTION...]: configures and builds a preset. Only progress and errors are
# printed, on standard error, and nothing at all if the build is up to date.
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")/.."
preset=$1
shift

# A compile takes up to 2 GB, so memory limits the jobs as well as the cores do.
jobs=$(nproc)
room=$(awk '/^MemAvailable/ { print int($2 / 2000000) }' /proc/meminfo 2>/dev/null || true)
[ "${room:-$jobs}" -ge "$jobs" ] || jobs=$((room > 0 ? room : 1))

# Two scripts may be started at once, and Ninja has no lock of its own.
exec 9<CMakePresets.json
flock 9

if ! log=$(cmake --preset "$preset" "$@" 2>&1); then
  echo "$log" >&2
  exit 2
fi
cmake --build --preset "$preset" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$jobs}" |
  sed -u -E '/Re-checking globbed|Looking up the commit|no work to do/d' >&2 || exit 2
