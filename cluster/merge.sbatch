#!/usr/bin/env bash
# Joins the shards of the array that cluster/submit starts. Arguments: SHARDS DIR [options of polling merge]
#SBATCH --job-name=polling-merge
#SBATCH --mem=1G
#SBATCH --kill-on-invalid-dep=yes
set -euo pipefail

# A node may lack the locale of the login, and Java could then open no file whose name is not ASCII.
export LC_ALL=C.UTF-8

# The heap is three quarters of the job's memory, unless JAVA_OPTS sets it. Slurm's 0 stands for the whole node.
megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_PER_TASK:-1}))}
heap=-XX:MaxRAMPercentage=75
[ "$megabytes" -eq 0 ] || heap=-Xmx$((megabytes * 3 / 4))m
read -ra java_options <<<"$heap ${JAVA_OPTS:-}"

shards=$1
directory=$2
shift 2
for shard in $(seq "$shards"); do
  set -- "$@" "$directory/shards/$shard"
done
# The mark of submit --overwrite stays until a merge has replaced the old run.
if [ -f "$directory/shards/overwrite" ]; then
  set -- "$@" --overwrite
fi
"${JAVA_HOME:+$JAVA_HOME/bin/}java" "${java_options[@]}" -jar "$directory/shards/polling.jar" merge "$@" --out "$directory"
rm -f "$directory/shards/overwrite"
