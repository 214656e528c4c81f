import { spawnSync } from 'node:child_process'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

interface ProcessOptions {
  cwd?: string
  env?: Record<string, string>
}

interface Finished {
  /** Elapsed, from start to exit. */
  seconds: number
  /** Of all its threads. Windows does not tell, and gives the elapsed time. */
  processorSeconds: number
  stdout: string
  /** What was written to descriptor 3. */
  notes: string
}

/** Throws if the program fails. */
export function runProcess(command: string, args: readonly string[], { cwd, env }: ProcessOptions = {}): Finished {
  const timed = ['sh', '-c', '"$@"; status=$?; times >&4; exit $status', 'sh']
  const [program, ...rest] = [...(process.platform === 'win32' ? [] : timed), command, ...args]
  const start = performance.now()
  const { error, status, output } = spawnSync(program, rest, {
    cwd,
    // Extra certificates triple Node's start-up, and a cached run would measure nothing.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, VADE_CACHE_MB: '0', ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  })
  const seconds = (performance.now() - start) / 1e3
  if (error) throw error
  const [, stdout, stderr, notes, times] = output.map((text) => text ?? '')
  if (status !== 0) throw new Error(`${command} exited with ${status}.\n${(stderr || stdout).slice(-2000)}`)
  const spans = [...times.matchAll(/(\d+)m([\d.,]+)s/g)].map(([, m, s]) => 60 * Number(m) + Number(s.replace(',', '.')))
  return { seconds, processorSeconds: spans.length ? spans[2] + spans[3] : seconds, stdout, notes }
}

/** `runProcess` for this Node, which also reports its peak resident memory. */
export function runNode(args: readonly string[], options?: ProcessOptions): Finished & { megabytes: number } {
  const hook = `import { writeSync } from 'node:fs'
    process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)))`
  const finished = runProcess(
    process.execPath,
    ['--import', `data:text/javascript,${encodeURIComponent(hook)}`, ...args],
    options,
  )
  return { ...finished, megabytes: (parseInt(finished.notes) * 1024) / 1e6 }
}

export async function inTemporaryFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'vade-bench-'))
  try {
    return await work(folder)
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}
