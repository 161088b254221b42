# The main job, from end to end.
source "$(dirname "$0")/harness.sh"
source "$source_dir/cli/tests/latex_articles.sh"

expect 0 ppgtr reproduce
cp out out.reproduce
contains out '148 of 154 problems'
contains out 'every PPG notably outperforms every SPG'
contains err 'FBRAIN3LS, GBRAINLS, HIELOW, VESUVIALS, VESUVIOLS, VESUVIOULS'
for file in report.html claims.json figures/{figure1,complexity}.{pdf,svg,png} \
  tables/{problems,solved,iterations,verdicts,claims,sensitivity,closest-reading}.{tex,csv}; do
  [ -s "results/$file" ] || fail "results/$file is missing"
done
[ "$(wc -l <results/runs.csv)" = $((1 + 148 * 6 * 2)) ] || fail "runs.csv lacks rows"
contains results/runs.csv ROSENBR,ppg-50,0.001,116,
contains results/runs.csv BEALE,spg-15,0.001,4,
contains out 'ppgtr reproduce --out results --sif-dir SIF'
for text in 'Theorem 4.2' 2501.04889v1 'Checked at 50 digits' 'Unnoticed factor' 'Proved in Coq' \
  'four false statements, and one heuristic that the theory does not cover'; do
  contains results/report.html "$text"
done
[ "$(grep -c 'class="statement".*<math>' results/report.html)" = \
  "$(jq '[.claims[] | select(.latex | contains("$"))] | length' results/claims.json)" ] ||
  fail "the report could not set a claim's LaTeX"
[ "$(grep -c 'Result: .*<math>' results/report.html)" = \
  "$(jq '[.claims[] | select(.latex_note != "")] | length' results/claims.json)" ] ||
  fail "the report could not set a claim's note"
[ "$(grep -o '148 of 154' results/figures/figure1.svg | wc -l)" = 1 ] ||
  fail "the figure does not say its coverage once"
compile_articles results

# The closest reading stands beside the default one, also in a later report, and leaves the
# default's runs as the baseline has them.
grep -qE 'every PPG notably outperforms every SPG +no +\(?yes' out.reproduce ||
  fail "the two readings do not differ on the headline"
expect 0 ppgtr report results --no-convergence --out again
expect 0 ppgtr report again --out once-more
diff -r results/tables again/tables || fail "the tables changed"
cmp {results,once-more}/tables/sensitivity.csv || fail "a report on a report lost a reading"
expect 0 ppgtr compare --common "$source_dir/data/baseline" results
expect 2 ppgtr reproduce --precision 7 --out none
[ ! -e none ] || fail "a refused precision made its folder"

# With the SIF files, only the six other problems are new work.
need_shared
expect 0 ppgtr study paper --out results --sif-dir "$shared_dir/cutest/sif" --no-report
contains err '154 problems, 36 runs to make, 888 already stored'
! grep -q ',error,' results/runs.csv || fail "a run could not be made"
