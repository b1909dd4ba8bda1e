#!/bin/sh
# A campaign as a Slurm job array, then its merge:
#   job=$(sbatch --parsable examples/ci/campaign.slurm)
#   sbatch --dependency=afterany:$job --wrap 'relaxcheck merge out/shard-* --out out/all'
#SBATCH --array=1-16
#SBATCH --cpus-per-task=8
#SBATCH --time=01:00:00
# A minute before the limit, SIGTERM makes verify write what it has.
#SBATCH --signal=B:TERM@60
exec relaxcheck verify --profile full --threads "$SLURM_CPUS_PER_TASK" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --out "out/shard-$SLURM_ARRAY_TASK_ID"
