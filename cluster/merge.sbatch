#!/usr/bin/env bash
# Joins the shards of the array that cluster/submit starts. Arguments: SHARDS DIR
#SBATCH --job-name=polling-merge
#SBATCH --mem=1G
#SBATCH --time=0:10:00
#SBATCH --kill-on-invalid-dep=yes
set -euo pipefail

shards=()
for shard in $(seq "$1"); do
  shards+=("$2/shards/$shard")
done
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xmx512m -jar "$2/shards/polling.jar" merge "${shards[@]}" --out "$2"
