# Shards: by hand, through the job script, and under Open MPI.
source "$(dirname "$0")/harness.sh"

as_whole() {
  cmp -s <(sed 's/,[^,]*$//' whole/runs.csv) <(sed 's/,[^,]*$//' "$1/runs.csv") ||
    fail "$1 differs from the study in one piece"
}

cat >study.toml <<'END'
problems = ["BEALE", "ROSENBR", "HELIX"]
solvers = ["ppg-15", "spg-15"]
END
expect 0 ppgtr study study.toml --out whole --no-report

expect 0 ppgtr study study.toml --out first --shard 1/3
expect 0 ppgtr study study.toml --out third --shard 3/3
expect 0 ppgtr report first third --out merged
contains out 2/3
contains merged/report.html 2/3
contains merged/runs.csv partial

for task in 0 1; do
  SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_MIN=0 SLURM_ARRAY_TASK_MAX=1 SLURM_ARRAY_TASK_COUNT=2 \
    expect 0 "$source_dir/data/studies/slurm-array.sh" study.toml array
done
expect 0 "$source_dir/data/studies/slurm-array.sh" study.toml array
as_whole array
[ -s array/report.html ] || fail "the job script drew no report"

expect 2 ppgtr study study.toml --out nowhere --shard mpi
contains err mpirun

if ! command -v mpirun >/dev/null; then
  [ "${CI:-}" != true ] || fail "Open MPI is not installed"
  echo "skipped: no mpirun"
  exit 77
fi
OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 \
  expect 0 mpirun --oversubscribe --mca plm isolated -n 3 ppgtr study study.toml --out ranks --shard mpi
[ "$(ls ranks/records | wc -l)" = 3 ] || fail "three ranks did not make three shards"
as_whole ranks
