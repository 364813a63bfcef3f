#!/usr/bin/env bash
#SBATCH --job-name=restore
#SBATCH --cpus-per-task=4
#SBATCH --time=12:00:00
#SBATCH --output=restore-%A_%a.log
#
# Restores a folder as a Slurm job array of N shards:
#
#   sbatch --array=1-N --mem=16G restore-array.sbatch N PROGRAM COMMAND FOLDER [FLAGS] -o OUTPUT
#
# PROGRAM is the path of restore.jar, or of the restore launcher. To repeat failed tasks, submit
# the same line with only their numbers, such as --array=2,5. That is why N is an argument: Slurm's
# own task count would then be 2.
#
# Give the memory as --mem or --mem-per-cpu. It has no default here, because Slurm refuses a job
# that has one of them in its script and the other on its command line.
set -euo pipefail

if [ $# -lt 4 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  echo "Usage: sbatch --array=1-N --mem=16G restore-array.sbatch N PROGRAM COMMAND FOLDER [FLAGS] -o OUTPUT" >&2
  exit 2
fi
shards=$1
program=$2
shift 2

# Java sees the job's limits only where the cluster enforces them with cgroups.
cpus=${SLURM_CPUS_PER_TASK:-1}
megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cpus))}
limits="-XX:ActiveProcessorCount=$cpus"
if [ "$megabytes" -gt 0 ]; then
  limits="$limits -Xmx$((megabytes * 3 / 4))m"
fi
export JAVA_OPTS="$limits ${JAVA_OPTS:-}"
echo "Shard $SLURM_ARRAY_TASK_ID/$shards with $JAVA_OPTS" >&2

set -- "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards"
if [[ $program == *.jar ]]; then
  set -f # JAVA_OPTS is split into words, but holds no file patterns.
  # shellcheck disable=SC2086
  exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" $JAVA_OPTS -jar "$program" "$@"
fi
exec "$program" "$@"
