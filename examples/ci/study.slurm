#!/bin/sh
# A 3-D convergence study on several machines, with a rank on each:
#   sbatch examples/ci/study.slurm
# If it runs out of time, submit it again, with any number of nodes. It goes on from its checkpoints.
#SBATCH --nodes=8
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --time=04:00:00
exec mpirun --bind-to none relaxcheck converge --problem density-wave --limiter van-leer \
  --cells "${CELLS:-128x128x128,256x256x256,512x512x512}" --threads "$SLURM_CPUS_PER_TASK" \
  --checkpoint out/study.checkpoint --restart out/study.checkpoint --out out/study "$@"
