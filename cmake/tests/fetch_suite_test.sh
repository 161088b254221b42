# A separate project gets the whole suite from a git URL. Without optimisation it builds far sooner.
source "$(dirname "$0")/installed.sh"

snapshot_repository
consume_suite "-DPPGTR_URL=file://$PWD/repository" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O0

expect 0 ctest --test-dir own --show-only
contains out "Total Tests: 0"
expect 0 cmake --install own --prefix "$PWD/prefix"
[ ! -e prefix ] || fail "our files went into the consumer's installation"
