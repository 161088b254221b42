#!/usr/bin/env bash
# run.sh [ARGS]: installs missing packages, builds build/ppgtr and runs it. With no arguments it
# runs `reproduce`.
set -euo pipefail

root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
"$root/cmake/install-packages.sh" run
"$root/cmake/build.sh" release
[ $# -gt 0 ] || set -- reproduce
exec "$root/build/ppgtr" "$@"
