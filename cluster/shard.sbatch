#!/usr/bin/env bash
# One task of the array that cluster/submit starts. Arguments: SHARDS DIR [arguments of polling testbed]
#SBATCH --job-name=polling
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --requeue
#SBATCH --open-mode=append
set -uo pipefail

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
"${JAVA_HOME:+$JAVA_HOME/bin/}java" "${java_options[@]}" -jar "$directory/shards/polling.jar" testbed "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" --out "$directory/shards/$SLURM_ARRAY_TASK_ID" &
echo $! >"$directory/shards/$SLURM_ARRAY_TASK_ID.pid"
wait $!
status=$?

# A program that was killed outright, as by a node short of memory, gets three more tries from where it stopped.
if [ "$status" -eq 137 ] && [ "${SLURM_RESTART_COUNT:-0}" -lt 3 ]; then
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit "$status"
