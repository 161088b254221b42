#!/usr/bin/env bash
# build.sh PRESET [CMAKE_OPTION...]: configures and builds a preset. Only progress and errors are
# printed, on standard error, and nothing at all if the build is up to date. For the preset
# `release`, $PPGTR_BUILD_DIR may name a folder to use in place of build/.
set -euo pipefail

preset=$1
shift
configure=(--preset "$preset") build=(--preset "$preset") folder=build
if [ "$preset" = release ] && [ -n "${PPGTR_BUILD_DIR:-}" ]; then
  mkdir -p "$PPGTR_BUILD_DIR"
  folder=$(cd "$PPGTR_BUILD_DIR" && pwd)
  configure+=(-B "$folder") build=("$folder" --target ppgtr)
fi
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source cmake/environment.sh
# This preset has no script of its own, as the others have in run.sh and test.sh.
[ "$preset" != python ] || cmake/install-packages.sh run python

# A compile takes up to 2 GB, so memory limits the jobs as well as the cores do.
jobs=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
room=$(awk '/^MemAvailable/ { print int($2 / 2000000) }' /proc/meminfo 2>/dev/null || true)
[ "${room:-$jobs}" -ge "$jobs" ] || jobs=$((room > 0 ? room : 1))

# Two scripts may be started at once, and Ninja has no lock of its own. Some systems have no flock,
# and on NFS it refuses a file that is open only for reading.
exec 9<CMakePresets.json
flock 9 2>/dev/null || true

# One build must not mix the libraries of two sources. CMake searches beside the PATH's folders, and
# remembers the compiler and the libraries that it first found.
if [ -n "$environment" ]; then
  configure+=("-DCMAKE_PREFIX_PATH=$environment")
elif [ -n "${CONDA_PREFIX:-}" ]; then
  configure+=("-DCMAKE_IGNORE_PREFIX_PATH=$CONDA_PREFIX")
fi
configure+=("-DPPGTR_ENVIRONMENT:INTERNAL=$environment")
[ ! -d "build-$preset" ] || [ "$preset" = release ] || folder=build-$preset
if [ -f "$folder/CMakeCache.txt" ] &&
  [ "$(sed -n 's/^PPGTR_ENVIRONMENT:INTERNAL=//p' "$folder/CMakeCache.txt")" != "$environment" ]; then
  echo "Building again, with the libraries of ${environment:-the system}" >&2
  configure+=(--fresh)
fi

if ! log=$(cmake "${configure[@]}" "$@" 2>&1); then
  echo "$log" >&2
  exit 2
fi
cmake --build "${build[@]}" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$jobs}" |
  { grep --line-buffered -vE 'Re-checking globbed|Looking up the commit|no work to do' || true; } >&2 ||
  exit 2
