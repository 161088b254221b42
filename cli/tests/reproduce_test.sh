# The main job, from end to end.
source "$(dirname "$0")/harness.sh"

expect 0 ppgtr reproduce
contains out '148 of 154 problems'
contains out 'every PPG notably outperforms every SPG'
contains err 'FBRAIN3LS, GBRAINLS, HIELOW, VESUVIALS, VESUVIOLS, VESUVIOULS'
for file in report.html claims.json figures/{figure1,complexity}.{pdf,svg,png} \
  tables/{problems,solved,iterations,verdicts,claims}.{tex,csv}; do
  [ -s "results/$file" ] || fail "results/$file is missing"
done
[ "$(wc -l <results/runs.csv)" = $((1 + 148 * 6 * 2)) ] || fail "runs.csv lacks rows"
contains results/runs.csv ROSENBR,ppg-50,0.001,116,
contains results/runs.csv BEALE,spg-15,0.001,4,
contains results/report.html 'Theorem 4.2'

# With the SIF files, only the six other problems are new work.
need_shared
expect 0 ppgtr study paper --out results --sif-dir "$shared_dir/cutest/sif" --no-report
contains err '154 problems, 36 runs to make, 888 already stored'
! grep -q ',error,' results/runs.csv || fail "a run could not be made"
