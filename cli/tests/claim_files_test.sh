# A user's own claims, from the command line.
source "$(dirname "$0")/harness.sh"
examples=$source_dir/data/claims
stored=$source_dir/cli/tests/stored

expect 0 ppgtr verify "$examples"/*.toml --trials 200 --effort 0.3 --json --out checks
json_is '.precision == "50" and .as_recorded and .summary == ""'
json_is 'all(.claims[]; .kind == "conjecture" and (has("proof") | not))'
json_is '[.claims[] | select(.verdict != "holds") | .name] == ["stationarity-falls"]'
contains checks/tables/claims.csv 'steps-never-lengthen,,conjecture,holds'
printf '%s\n' '\documentclass{article}\usepackage{booktabs,longtable}\begin{document}' \
  '\input{checks/tables/claims.tex}\input{checks/tables/statements.tex}\end{document}' >table.tex
expect 0 pdflatex -interaction=nonstopmode -halt-on-error table.tex

# A counterexample needs no other file.
sed 's/<= 2"/<= 2.001"/' "$examples/steps-never-lengthen.toml" >narrow.toml
expect 1 ppgtr verify narrow.toml --out narrow
contains out 'claimed: move[i-1] >= move[i]'
rm narrow.toml
expect 0 ppgtr replay narrow/counterexamples/steps-never-lengthen.json
contains out 'hypothesis met: gamma * L <= 2.001'
jq '.claim_file |= sub("2.001"; "2")' narrow/counterexamples/steps-never-lengthen.json >mended.json
expect 1 ppgtr replay mended.json --json
json_is '(.refuted | not) and any(.account[]; . == "hypothesis NOT met: gamma * L <= 2")'

sed 's/move\[i-1\]/moev[i-1]/' "$examples/steps-never-lengthen.toml" >misspelt.toml
expect 2 ppgtr verify misspelt.toml
contains err "misspelt.toml:7: in 'claim': unknown sequence 'moev'; did you mean 'move'?"
expect 2 ppgtr verify missing.toml
expect 2 ppgtr verify lemma-4.1 --fix N
expect 2 ppgtr verify lemma-4.1 --fix N=1 --fix N=2
expect 2 ppgtr verify lemma-4.1 --iterations 200

# The errata's factor 2 / (1 + sqrt N), from above and to 1%.
for steps in 2 4; do
  expect 0 ppgtr verify "$examples/sharp-factor.toml" --best q --fix N=$steps --json --out best
  json_is ".claims[0].best | .sense == \"largest\" and
    (.refuted_at * (1 + ($steps | sqrt)) / 2 | . > 1 and . < 1.01)"
  expect 0 ppgtr replay best/counterexamples/sharp-factor.json
done

# Watching a solver. A short Newton step ends at a parabola's minimum, and one of PPG does not.
printf '%s\n' 'version = 1' 'name = "one-step"' 'about = "run"' 'for = "k = 0..steps-1"' \
  'assume = "step_length[k] < 0.5 * radius[k]"' \
  'claim = "stationarity[k+1] <= 1e-3 * stationarity[k]"' >one-step.toml
exact=(--fix f=quadratic --fix h=zero --fix dimension=1 --fix hessian=exact
  --trials 100 --effort 0.2 --json)
expect 0 ppgtr verify one-step.toml --solver newton "${exact[@]}"
json_is '.precision == "double" and .solver == "newton"'
expect 1 ppgtr verify one-step.toml --solver ppg-1 "${exact[@]}"
json_is '.claims[0] | .verdict == "inconclusive" and (has("counterexample") | not) and
  (.reading | contains("cannot be certified")) and .violation.left < .violation.right'
expect 0 ppgtr verify lemma-3.6 --solver newton --trials 100 --json
json_is '.claims[0] | has("proof") | not'
# The descent brings rho within rounding of eta, which must raise no false alarm.
printf '%s\n' 'version = 1' 'name = "gain"' 'about = "run"' 'for = "k = 0..steps-1"' \
  'claim = "F[k] - F[k+1] == if(rho[k] >= eta, rho[k] * predicted[k], 0)"' >gain.toml
expect 0 ppgtr verify gain.toml --solver ncg-50 --trials 100
expect 2 ppgtr verify lemma-4.1 --solver newton
expect 2 ppgtr verify lemma-3.6 --solver fista
expect 2 ppgtr verify lemma-3.6 --solver newton --precision 50

# What a release stored must open in every later one.
expect 0 ppgtr verify "$stored/claim-1.toml" --trials 200 --json
json_is '.claims[0].verdict == "refuted"'
expect 0 ppgtr replay "$stored/counterexample-2.json"
contains out 'With C = 0.6'
