import { execFile, spawn } from 'node:child_process'
import { promisify } from 'node:util'
import { refuse, SolveError } from '../../core/common/problems'

const PATIENCE_MILLISECONDS = 120_000

/** Every other state is taken to mean that the task may still run. */
const ENDED = /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|REVOKED|TIMEOUT)$/

export const hasEnded = (state?: string): boolean => state === undefined || ENDED.test(state)

/** The user's own defaults for listing and cancelling could hide our tasks. */
function environment(): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(SQUEUE_|SCANCEL_|SBATCH_WAIT$)/.test(name)),
  )
}

async function call(program: string, args: string[]): Promise<string> {
  const options = { env: environment(), timeout: PATIENCE_MILLISECONDS, maxBuffer: 2 ** 26 }
  try {
    return (await promisify(execFile)(program, args, options)).stdout
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: string }
    if (code === 'ENOENT')
      refuse([], `${program} was not found. Run Vademecum on a machine that can submit to Slurm, or solve locally.`)
    throw new SolveError(`${program} failed: ${stderr?.trim().slice(0, 500) || 'it gave no answer.'}`)
  }
}

/** It gives the array's id. */
export async function submit(name: string, tasks: number, options: string[], command: string[]): Promise<string> {
  const own = ['--parsable', `--job-name=${name}`, `--array=0-${tasks - 1}`, '--no-requeue']
  const printed = await call('sbatch', [...options, ...own, '--chdir=/', '--output=/dev/null', ...command])
  const id = /^\d+/m.exec(printed)?.[0]
  if (!id) throw new SolveError(`sbatch started no job: ${printed.trim().slice(0, 500)}`)
  return id
}

/** The state of each task that Slurm still remembers, and why it waits, by ids such as `12_3`. */
export async function listTasks(name: string): Promise<Map<string, { state: string; reason: string }>> {
  const args = ['--noheader', '--all', '--array', '--states=all', `--name=${name}`, '--format=%F_%K|%T|%r']
  const rows = (await call('squeue', args)).split('\n').map((line) => line.trim().split('|'))
  return new Map(rows.map(([id, state, reason]) => [id, { state, reason }]))
}

/**
 * Cancels the jobs of this name and removes their folder, once the function that it gives is called or this process
 * ends. A process of its own does that, so it happens even when this one is killed.
 */
export function guard(name: string, folder: string): () => void {
  const script = 'read -r _; scancel --name="$1"; rm -rf -- "$2" || { sleep 10; rm -rf -- "$2"; }'
  const child = spawn('sh', ['-c', script, 'sh', name, folder], {
    detached: true,
    env: environment(),
    stdio: ['pipe', 'ignore', 'ignore'],
  })
  child.on('error', () => undefined)
  return () => void child.stdin.destroy()
}
