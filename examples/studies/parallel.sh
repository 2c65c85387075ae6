#!/bin/sh
# Runs a study as shards under GNU parallel, a core each, and then summarises them.
# Usage: parallel.sh SHARDS FOLDER ARGUMENTS...   (the arguments of `punctual batch`)
# Running it again does only what is missing. PUNCTUAL is the command's path, if it is not on the PATH.
# PARALLEL holds options for parallel: for hosts that share this folder, "--sshlogin a,b --workdir .".
set -eu
[ $# -ge 3 ] || { echo "usage: $0 SHARDS FOLDER ARGUMENTS..." >&2; exit 2; }
punctual=${PUNCTUAL:-punctual} shards=$1 folder=$2
shift 2
mkdir -p "$folder"

# A shard exits with 1 if a run has no schedule, so its status is left to the summary.
seq "$shards" | parallel --quote --tag --line-buffer \
  "$punctual" batch --workers 1 "$@" --shard "{}/$shards" --log "$folder/shard-{}.jsonl" >/dev/null || true
exec "$punctual" batch --summary "$folder" --out "$folder/profile.svg" --out "$folder/summary.json"
