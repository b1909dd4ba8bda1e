#!/bin/sh
# A campaign as a Slurm job array, then its merge:
#   job=$(sbatch --parsable examples/ci/campaign.slurm)
#   sbatch --dependency="afterany:${job%%;*}" --wrap 'relaxcheck merge out/shard-* --out out/all'
# To run shard 7 again:
#   sbatch --array=7 examples/ci/campaign.slurm
#SBATCH --array=1-16
#SBATCH --cpus-per-task=8
#SBATCH --time=01:00:00
# A minute before the limit, SIGTERM makes verify write what it has.
#SBATCH --signal=B:TERM@60
shards=16 # the end of the array above
exec relaxcheck verify --profile full --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "out/shard-$SLURM_ARRAY_TASK_ID" "$@"
