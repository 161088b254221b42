#!/usr/bin/env bash
# run.sh [ARGS]: installs missing packages, builds build/ppgtr and runs it. With no arguments it
# runs `reproduce`. In an environment made from environment.yml, it uses that and installs nothing.
# $PPGTR_BUILD_DIR names a folder to use in place of build/.
set -euo pipefail

root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}" 2>/dev/null || echo "${BASH_SOURCE[0]}")")
"$root/cmake/install-packages.sh" run
"$root/cmake/build.sh" release
[ $# -gt 0 ] || set -- reproduce
exec "${PPGTR_BUILD_DIR:-$root/build}/ppgtr" "$@"
