#!/bin/sh
# Runs a study as a Slurm job array, one shard for each task, and then merges the shards:
#
#   job=$(sbatch --parsable --array=1-8 slurm-array.sh STUDY DIR)
#   sbatch --dependency=afterany:$job slurm-array.sh STUDY DIR
#
# STUDY is a TOML file or a shipped study, and DIR a folder that every node can reach. If tasks run
# out of time, submit the same two jobs again: only the missing runs are made. Further arguments go
# to `ppgtr study`. Set $PPGTR if ppgtr is not on the PATH.
#
#SBATCH --job-name=ppgtr
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
set -eu

if [ $# -lt 2 ]; then
  echo "usage: sbatch [--array=1-N] slurm-array.sh STUDY DIR [OPTION...]" >&2
  exit 2
fi
study=$1 out=$2
shift 2

if [ -n "${SLURM_ARRAY_TASK_ID:-}" ]; then
  exec "${PPGTR:-ppgtr}" study "$study" --out "$out" --shard slurm \
    --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
fi
exec "${PPGTR:-ppgtr}" report "$out" --out "$out"
