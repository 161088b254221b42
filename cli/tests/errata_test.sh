# The errata's example for Remark 4.5 survives rounding, and troubles no other solver.
source "$(dirname "$0")/harness.sh"

example=(--f 'x1^2/1e5 + x2*(2*x2-1) + 4*x3' --x0 0.01,0,0 --h box:0,0.5 --json)
for precision in float double quad 50 100; do
  solvers=(ppg-15)
  # The narrow types are those in which rounding could end the cycle, and they cost the least.
  case $precision in float | double) solvers+=(ppg-30 ppg-50) ;; esac
  for solver in "${solvers[@]}"; do
    expect 1 ppgtr solve "${example[@]}" --solver "$solver" --precision $precision
    json_is '.iterations == 10000 and (.stationarity | tonumber) >= 0.5'
  done
  for solver in ppg-safe-15 spg-15; do
    expect 0 ppgtr solve "${example[@]}" --solver "$solver" --precision $precision \
      --option stopping=pi
    json_is '.iterations <= 10'
    expect 0 ppgtr solve "${example[@]}" --solver "$solver" --precision $precision
    json_is '.status == "converged" and ((.x[1] | tonumber) - 0.25 | fabs) < 1e-6'
  done
done
