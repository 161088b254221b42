#!/usr/bin/env bash
# test.sh [CTEST_ARGS]: installs missing packages, builds the tests and runs them. For example,
# `./test.sh -R Newton` runs the tests whose name matches.
set -euo pipefail

cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")"
cmake/install-packages.sh run python test
cmake/build.sh test
exec ctest --preset test --parallel "$(nproc)" "$@"
