# What the tests of installation share. It is sourced in place of the command's test harness.
source "$(dirname "${BASH_SOURCE[0]}")/../../cli/tests/harness.sh"
build_dir=$(dirname "$1")

# works_alone BINARY: it uses every kind of file that is compiled in, and draws a figure.
works_alone() {
  ! grep -qF -e "$source_dir/" -e "$build_dir/" "$1" || fail "$1 names a path of the checkout"
  expect 0 "$1" solve MISRA1BLS
  expect 0 "$1" verify lemma-3.12 --trials 10
  contains out refuted
  printf '%s\n' problem,solver,tolerance,iterations BARD,one,1e-6,3 BARD,two,1e-6,5 >runs.csv
  expect 0 "$1" report runs.csv --out report
  [ -s report/report.html ] || fail "no report was written"
  [ -n "$(find report -name '*.png' -size +1k)" ] || fail "no figure was drawn"
}

# consume CMAKE_OPTION...: builds and runs the separate project, with Eigen as its only package.
consume() {
  expect 0 cmake -S "$source_dir/cmake/tests/consumer" -B consumer -G Ninja "$@"
  local sought
  sought=$(sed -n -E 's/^(\w+)_DIR:PATH=.*/\1/p' consumer/CMakeCache.txt | grep -v -x -E 'ppgtr|FETCHCONTENT.*')
  [ "$sought" = Eigen3 ] || fail "the solver asked for these packages: $sought"
  expect 0 cmake --build consumer
  expect 0 consumer/consumer
}
