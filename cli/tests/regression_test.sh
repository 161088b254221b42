# This build against the shipped baseline, and what `compare` must and must not catch.
source "$(dirname "$0")/harness.sh"

# variant NAME LINE...: runs the regression study with these lines added.
variant() {
  { ppgtr study regression --show && printf '%s\n' "${@:2}"; } >"$1.toml"
  expect 0 ppgtr study "$1.toml" --out "$1" --no-report
}

variant now
ppgtr compare "$source_dir/data/baseline" now >out ||
  fail "the solvers' behaviour changed; if that is meant, run: ./run.sh baseline --out data/baseline"
contains out '888 runs in common'

variant rounding 'start_ulps = 4'
expect 0 ppgtr compare now rounding --json
json_is '.regression == false and (.changes | length) > 50'

for option in 'overshoot = 1' 'acceptance = 0.1' 'growth = 2.5' 'inner_stop = "max"'; do
  variant seeded "options = { $option }"
  expect 1 ppgtr compare "$source_dir/data/baseline" seeded
  contains out REGRESSION
done

expect 0 ppgtr baseline --out mine
expect 0 ppgtr baseline --out mine
expect 0 ppgtr compare mine now
contains out 'nothing changed'
expect 2 ppgtr baseline --out now
contains err 'no baseline'
expect 0 ppgtr compare now/runs.csv now
expect 2 ppgtr compare now nowhere
contains err 'nowhere: no such file'
