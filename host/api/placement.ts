import type { Placement } from '.'

/** Slurm's usual limit on the size of an array. */
const MOST_JOBS = 1000

/** The application sets these itself, or could not follow a job that had them. */
const RESERVED = ['array', 'job-name', 'chdir', 'output', 'error', 'wrap', 'wait', 'test-only', 'clusters', 'requeue']

function optionFault(option: string): string | undefined {
  const name = /^--([a-z][a-z-]*)(=\P{Cc}*)?$/u.exec(option)?.[1]
  if (!name) return `"${option}" is no long option of sbatch. Write it as in --partition=short.`
  // sbatch also takes the beginning of a name.
  const reserved = RESERVED.find((other) => other.startsWith(name))
  return reserved && `The option --${reserved} of sbatch cannot be changed. Leave it out.`
}

/** What is wrong with it, if anything. */
export function placementFault({ jobs = 1, slurm }: Placement): string | undefined {
  if (!Number.isInteger(jobs) || jobs < 1 || jobs > MOST_JOBS)
    return `The number of jobs must be a whole number from 1 to ${MOST_JOBS}.`
  return slurm?.options.map(optionFault).find(Boolean)
}
