# Includes point one way: solver <- problems <- theory_checks, experiments <- cli.
source "$(dirname "$0")/../../cli/tests/harness.sh"

declare -A may_include=(
  [solver]='solver'
  [problems]='problems'
  [theory_checks]='problems|theory_checks'
  [experiments]='problems|experiments'
  [property_tests]='problems|theory_checks|property_tests'
  [cli]='problems|theory_checks|experiments|cli'
)
directive='^\s*#\s*include\s*'

# wrong_includes ROOT: prints each include that breaks a rule.
wrong_includes() (
  cd "$1"
  for folder in "${!may_include[@]}"; do
    grep -rnE --include='*.[ch]pp' "$directive"'(["<](solver|problems|theory_checks|experiments|property_tests|cli)/|.*\.\./)' "$folder" |
      grep -vE '["<]('"${may_include[$folder]}"')/[^.]*\.hpp' || true
    # Nothing that is shipped leans on a test.
    grep -rnE --include='*.[ch]pp' --exclude-dir={tests,benchmarks,fuzz} "$directive.*/tests/" "$folder" || true
  done
  # The solver needs only Eigen and the standard library, but for its header of wide types.
  grep -rnE --exclude=multiprecision.hpp "$directive" solver/include |
    grep -vE '<(\w+|Eigen/\w+|ppgtr/.*)>' || true
  grep -rnE "$directive<ppgtr/multiprecision.hpp>" solver/include || true
)

wrong_includes "$source_dir" >out
[ ! -s out ] || fail "these includes point the wrong way"

# Each rule can fail.
mkdir -p seeded/solver/include
(cd seeded && mkdir -p "${!may_include[@]}")
echo '#include "cli/command.hpp"' >seeded/problems/a.cpp
echo '#include "experiments/run.hpp"' >seeded/theory_checks/a.cpp
echo '#include "../cli/command.hpp"' >seeded/experiments/a.cpp
echo '#include "problems/tests/oracle.hpp"' >seeded/cli/a.cpp
echo '#include <fmt/core.h>' >seeded/solver/include/a.hpp
echo '#include <ppgtr/multiprecision.hpp>' >seeded/solver/include/b.hpp
wrong_includes seeded >out
[ "$(wc -l <out)" = 6 ] || fail "a wrong include went unnoticed"
