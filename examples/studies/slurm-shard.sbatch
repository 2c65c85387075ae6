#!/bin/sh
# One shard of a study; slurm.sh submits it. Fit the resources to your cluster: a worker needs a core and,
# at the default --memory-limit, up to 1.5 GB.
#SBATCH --job-name=punctual-shard
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=1500M
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -eu
shards=$1 folder=$2
shift 2

# A task that is pre-empted and requeued finds its log, and goes on from there.
exec "${PUNCTUAL:-punctual}" batch --workers "${SLURM_CPUS_PER_TASK:-1}" "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" --log "$folder/shard-$SLURM_ARRAY_TASK_ID.jsonl"
