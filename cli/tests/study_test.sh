# The study command as a whole process: signals, full disks, locks and files as people save them.
source "$(dirname "$0")/harness.sh"

# runs.csv without its last column, the seconds.
untimed() { sed 's/,[^,]*$//' "$1/runs.csv"; }
same_runs() { cmp -s <(untimed "$1") <(untimed "$2") || fail "$1 and $2 have different runs"; }

cat >small.toml <<'END'
problems = ["BEALE", "TRIDIA", "ROSENBR", "BOX3", "HELIX"]
solvers = ["ppg-15", "spg-15"]
END
expect 0 ppgtr study small.toml --out clean --jobs 1
contains clean/runs.csv 'problem,solver,tolerance,iterations'
[ -s clean/report.html ] || fail "there is no report"
cp clean/manifest.json out
json_is '.version == 1 and (.program | .commit and .compiler and .flags) and .invocations[0].cpu
         and .study.solvers[0].resolved_options.overshoot == "2" and .study.solvers[0].seed == 1'
json_is ".program.sha256 == \"$(sha256sum <"$(command -v ppgtr)" | cut -c1-64)\""

expect 0 ppgtr study small.toml --out threads --jobs 4 --no-report
same_runs clean threads

{ printf '\xff\xfe' && sed 's/$/\r/' small.toml | iconv -t UTF-16LE; } >windows.toml
expect 0 ppgtr study windows.toml --out windows --no-report
same_runs clean windows

# A limit on the size of files stands in for a full disk.
expect 2 bash -c 'ulimit -f 12 && exec ppgtr study small.toml --out full --no-report'
contains err 'the same command resumes'
[ ! -e full/runs.csv ] || fail "a study that failed left runs.csv"
expect 0 ppgtr study small.toml --out full --no-report
contains err 'already stored'
same_runs clean full

# The second solver never ends: its radius is too small to get anywhere.
crawler='{ name = "spg-15", label = "crawler", max_iterations = 1e15, options = { initial_radius = 1e-13, max_radius = 1e-13 } }'
printf 'problems = "BEALE"\nsolvers = ["spg-15", %s]\n' "$crawler" >endless.toml
for signal in INT TERM KILL; do
  ppgtr study endless.toml --out "$signal" --jobs 2 2>background &
  pid=$!
  trap 'kill -KILL $pid 2>/dev/null; rm -rf "$scratch"' EXIT
  for _ in $(seq 600); do [ -s "$signal/records/all.jsonl" ] && break || sleep 0.1; done
  expect 2 ppgtr study small.toml --out "$signal"
  contains err 'in use by another ppgtr process'
  kill -"$signal" $pid
  status=0
  wait $pid 2>/dev/null || status=$?
  trap 'rm -rf "$scratch"' EXIT
  [ $status = $((128 + $(kill -l "$signal"))) ] || fail "SIG$signal gave status $status"
  if [ "$signal" != KILL ]; then
    contains background '1 of 2 runs stored'
    contains "$signal/runs.csv" partial
  fi
  expect 0 ppgtr study small.toml --out "$signal" --no-report
  contains err '9 runs to make, 1 already stored'
  same_runs clean "$signal"
done

{ cat endless.toml && echo 'time_limit = 0.2'; } >limited.toml
expect 0 ppgtr study limited.toml --out limited --no-report
contains limited/runs.csv time-limit

mkdir thesis && echo mine >thesis/runs.csv
expect 2 ppgtr study small.toml --out thesis
[ "$(ls -A thesis)$(cat thesis/runs.csv)" = runs.csvmine ] || fail "a foreign folder was changed"

echo 'max_iteration = 5' >>small.toml
expect 2 ppgtr study small.toml --out typo
contains err "small.toml:3: unknown key 'max_iteration'"
[ ! -e typo ] || fail "a faulty study made a folder"

expect 0 ppgtr study paper --show
cmp -s out "$source_dir/data/studies/paper.toml" || fail "--show is not the shipped file"
