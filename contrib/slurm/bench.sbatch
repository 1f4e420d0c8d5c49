#!/bin/sh
# One shard of `smtrva bench` for each task of a job array. The array must be a range without gaps.
#
#   sbatch --array=1-16 bench.sbatch RESULTS FOLDER [FLAGS OF smtrva bench]
#   smtrva bench report RESULTS/*.csv
#
# Set SMTRVA if smtrva is not on the PATH. RESULTS and FOLDER must be visible to every node.
#
#SBATCH --job-name=smtrva-bench
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#SBATCH --mem=4500M
set -eu

results=$1
shift
shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
mkdir -p "$results"
exec "${SMTRVA:-smtrva}" bench --shard "$shard/$SLURM_ARRAY_TASK_COUNT" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
  --csv "$results/shard-$shard-of-$SLURM_ARRAY_TASK_COUNT.csv" "$@"
