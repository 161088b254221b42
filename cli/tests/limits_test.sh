# Work ends when it is told to, and output that cannot be written is an error.
source "$(dirname "$0")/harness.sh"

for solver in ppg-2000000000 ppg-safe-2000000000; do
  expect 1 timeout 60 ppgtr solve ROSENBR --solver $solver --time-limit 0.2 --json
  json_is '.status == "time-limit"'
done
expect 1 timeout 60 ppgtr solve ROSENBR --solver ppg-5 --time-limit 0.2 --json \
  --option step_size=1e6 --option backtracking=0.999999999999
json_is '.status == "time-limit"'

[ -w /dev/full ] || exit 0
for command in "verify lemma-3.12 --trials 100" "solve BEALE" "list solvers" "eval BEALE" \
  "audit BEALE --solver newton" "--version" "solve --help"; do
  expect 2 bash -c "ppgtr $command >/dev/full"
  contains err "write"
done
