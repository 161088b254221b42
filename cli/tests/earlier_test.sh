# A study into a used folder keeps what was there, whenever it is killed.
source "$(dirname "$0")/harness.sh"

printf 'problems = ["BEALE", "HELIX"]\nsolvers = ["ppg-15", "spg-15"]\n' >old.toml
printf 'problems = "ROSENBR"\nsolvers = "spg-15"\n' >new.toml
expect 0 ppgtr study old.toml --out old
expect 0 ppgtr study old.toml --out old/closest-reading --no-report
echo '{}' >old/claims.json
echo mine | tee old/notes.txt >old/figures/figure1-edited.pdf
# A few files of each kind, so that there are few steps to be killed at.
find old/figures old/tables -type f ! -name 'figure1*.pdf' ! -name BEALE.svg ! -name solved.csv -delete

is_old() { diff -rq -x .lock -x earlier -x notes.txt old "$1" >/dev/null 2>&1; }

cp -r old used
expect 0 ppgtr study new.toml --out used
[ "$(grep -c used/earlier/1 err)" = 1 ] || fail "the copy was not announced in one line"
is_old used/earlier/1 || fail "the earlier results are not whole"
[ -f used/notes.txt ] && [ -f used/figures/figure1-edited.pdf ] || fail "a user's file was moved"
[ ! -e used/claims.json ] && [ ! -e used/closest-reading ] || fail "old results stand beside the new"
expect 0 ppgtr compare used/earlier/1 old
contains out '4 runs in common'
expect 0 ppgtr report used/earlier/1 --out again --no-convergence
expect 0 ppgtr study new.toml --out used --no-report
[ "$(ls used/earlier)" = 1 ] || fail "a resume made a copy"

# An upgrade: the same study, in a folder that an earlier release wrote.
cp -r "$source_dir/cli/tests/stored/results-1" upgraded
expect 0 ppgtr study "$source_dir/cli/tests/stored/study-1.toml" --out upgraded --no-report
contains err 'another build of ppgtr; they are kept in upgraded/earlier/1'
expect 0 diff -r "$source_dir/cli/tests/stored/results-1" upgraded/earlier/1
expect 0 ppgtr compare upgraded/earlier/1 upgraded

# A limit on the size of files stands in for a disk that fills up during the copy.
cp -r old full
expect 2 bash -c 'ulimit -f 4 && exec ppgtr study new.toml --out full'
is_old full && [ -z "$(ls full/earlier)" ] || fail "a copy that failed changed the folder"

c++ -shared -fPIC "$source_dir/cli/tests/kill_at_step.cpp" -o kill_at_step.so -ldl
before_copy=0 after_copy=0
for ((step = 1; ; ++step)); do
  rm -rf killed && cp -r old killed
  status=0
  (KILL_AT_STEP=$step LD_PRELOAD=$PWD/kill_at_step.so ASAN_OPTIONS=verify_asan_link_order=0 \
    ppgtr study new.toml --out killed --no-report --jobs 1 || exit) >out 2>err || status=$?
  [ $status != 0 ] || break
  [ $status = 137 ] || fail "step $step ended with status $status"
  if [ -e killed/earlier/1 ]; then
    is_old killed/earlier/1 || fail "a kill at step $step left a partial copy"
    after_copy=$((after_copy + 1))
  else
    is_old killed || fail "a kill at step $step lost results"
    before_copy=$((before_copy + 1))
  fi
  expect 0 ppgtr study new.toml --out killed --no-report
  contains killed/runs.csv ROSENBR
  [ "$(ls killed/earlier)" = 1 ] && is_old killed/earlier/1 ||
    fail "after a kill at step $step, the same command did not leave one whole copy"
done
[ $before_copy -gt 20 ] && [ $after_copy -gt 10 ] ||
  fail "only $before_copy kills came before the copy, and $after_copy after it"
echo "Killed at $before_copy steps before the copy appeared, and at $after_copy after."
