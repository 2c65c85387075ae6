#!/bin/sh
# Submits a study to Slurm as an array of shards, and a job that summarises them once all have ended.
# Usage: slurm.sh SHARDS FOLDER ARGUMENTS...   (the arguments of `punctual batch`)
# Submitting it again runs only what is missing. PUNCTUAL is the command's path, if it is not on the PATH.
set -eu
[ $# -ge 3 ] || { echo "usage: $0 SHARDS FOLDER ARGUMENTS..." >&2; exit 2; }
here=$(dirname "$0") shards=$1 folder=$2
shift 2
mkdir -p "$folder"

array=$(sbatch --parsable --array="1-$shards" --output="$folder/shard-%a.out" \
  "$here/slurm-shard.sbatch" "$shards" "$folder" "$@")
# afterany, as one run without a schedule makes its shard exit with 1. The summary says what is missing.
sbatch --dependency="afterany:${array%%;*}" --output="$folder/summary.txt" "$here/slurm-summary.sbatch" "$folder"
