# A separate project gets the solver alone from a git URL, and builds it with clang.
source "$(dirname "$0")/installed.sh"

snapshot_repository
consume "-DPPGTR_URL=file://$PWD/repository" -DCMAKE_CXX_COMPILER=clang++-19 \
  "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror"

[ "$(find consumer -name '*.o' | wc -l)" = 1 ] || fail "more than the consumer's own file was built"
expect 0 ctest --test-dir consumer --show-only
contains out "Total Tests: 0"
expect 0 cmake --install consumer --prefix "$PWD/prefix"
[ ! -e prefix ] || fail "our files went into the consumer's installation"

# The headers that the consumer does not include.
(cd "$source_dir/solver/include" && find ppgtr -name '*.hpp' -printf '#include <%p>\n') >all.cpp
eigen=$(grep -o -m 1 -E -- '-isystem \S+' consumer/build.ninja)
expect 0 clang++-19 -std=c++20 -Wall -Wextra -Werror -fsyntax-only -I "$source_dir/solver/include" $eigen all.cpp
