#!/bin/sh
# Merges the logs of a study's shards; slurm.sh submits it.
#SBATCH --job-name=punctual-summary
#SBATCH --mem=1500M
#SBATCH --time=00:10:00
set -eu
folder=$1

exec "${PUNCTUAL:-punctual}" batch --summary "$folder" --out "$folder/profile.svg" --out "$folder/summary.json"
