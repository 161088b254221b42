# NIST's 27 nonlinear fits, from both starts, to six digits in every parameter.
source "$(dirname "$0")/harness.sh"
need_shared

# fits FORMULA START: whether the fit of the current case succeeds at the certified parameters.
fits() {
  ppgtr solve --h zero --f "$1" --x0 "$2" --data "$shared_dir/nist/$name.dat" --columns "$columns" \
    --json >out 2>err &&
    jq -e --arg certified "$certified" '[.x, ($certified | split(",") | map(tonumber))] | transpose
      | all((.[0] - .[1] | fabs) <= 1e-6 * (.[1] | fabs))' out >/dev/null
}

runs=0 moved_fits=0
while IFS=$'\t' read -r name columns formula first second certified _; do
  for start in "$first" "$second"; do
    runs=$((runs + 1))
    fits "$formula" "$start" || fail "$name from $start"
    # In other units, from a start that is moved by 1%. A few then find another local minimiser.
    moved=$(awk -F, -v run=$runs '{
      for (i = 1; i <= NF; i++) printf "%s%.10g", (i > 1 ? "," : ""), $i * ((i + run) % 2 ? 1.01 : 0.99)
    }' <<<"$start")
    if fits "1e-9*$formula" "$moved"; then moved_fits=$((moved_fits + 1)); fi
  done
done < <(tail -n +2 "$shared_dir/nist/cases.tsv")

echo "$runs fits from NIST's starts; $moved_fits in other units from moved starts"
[ $runs = 54 ] || fail "there were $runs runs"
[ $moved_fits -ge 50 ] || fail "only $moved_fits of the moved runs found the certified fit"
