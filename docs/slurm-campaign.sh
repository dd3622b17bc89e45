#!/bin/bash
# Runs one `ltecheck sim` campaign as a Slurm job array, then merges its shards.
#
#   slurm-campaign.sh FOLDER SHARDS SIM_ARGUMENTS...
#   slurm-campaign.sh etu 64 --spec dl256 --channel ETU70 --rx 2 --snr -10:35:0.5
#
# Run it on a login node, not through sbatch. All nodes must see FOLDER, the current directory and
# `ltecheck` (or $LTECHECK). The result is FOLDER/results.csv; the logs are in FOLDER/logs.
# Running the same command again resumes. sbatch takes site settings from the environment
# (SBATCH_PARTITION, SBATCH_ACCOUNT, SBATCH_TIMELIMIT); CPUS is the cores a shard, by default 1.
set -euo pipefail

if (($# < 3)) || [[ ! $2 =~ ^[1-9][0-9]{0,4}$ ]]; then
    echo "usage: $0 FOLDER SHARDS SIM_ARGUMENTS..." >&2
    exit 2
fi
if ! ltecheck=$(command -v "${LTECHECK:-ltecheck}"); then
    echo "$0: cannot find ${LTECHECK:-ltecheck}; put it on PATH or set LTECHECK" >&2
    exit 2
fi
mkdir -p -- "$1/logs"
folder=$(realpath -- "$1")
shards=$2
shift 2
# In a log's name, Slurm reads % as the start of a pattern.
logs=${folder//%/%%}/logs

array=$(
    sbatch --parsable --job-name ltecheck-sim --array "1-$shards" --cpus-per-task "${CPUS:-1}" \
        --requeue --open-mode append --output "$logs/shard-%a.log" \
        /dev/stdin "$ltecheck" "$folder" "$shards" "$@" <<'SHARD'
#!/bin/bash
ltecheck=$1 folder=$2 shards=$3
shift 3
exec "$ltecheck" sim "$@" --threads "$SLURM_CPUS_PER_TASK" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" --state "$folder/shard-$SLURM_ARRAY_TASK_ID.json"
SHARD
)

# It runs even after a failure, so that its log names the shards that are missing or unfinished.
merge=$(
    sbatch --parsable --job-name ltecheck-merge --dependency "afterany:${array%%;*}" \
        --output "$logs/merge.log" /dev/stdin "$ltecheck" "$folder" <<'MERGE'
#!/bin/bash
exec "$1" sim merge "$2"/shard-*.json --output "$2/results.csv"
MERGE
)
echo "Job array ${array%%;*} runs $shards shards; job ${merge%%;*} then writes $folder/results.csv."
