import { type ChildProcess, fork } from 'node:child_process'
import { builtPath } from '../build'

const KEPT_ERROR_CHARACTERS = 4000

/** A sweep's workers fill the cores, so the engine's own threads would only wait for each other. */
export const WORKER_FLAGS = ['--single-threaded', '--min-semi-space-size=16']

function causeOfDeath(errorOutput: string, code: number | null, signal: NodeJS.Signals | null): string {
  const cure = 'Try fewer elements, harmonics or samples.'
  if (/out of memory|Last few GCs/i.test(errorOutput)) return `The solver ran out of memory. ${cure}`
  if (signal === 'SIGKILL') return `The system stopped the solver, perhaps for lack of memory. ${cure}`
  const detail = /^\w*Error\b.*/m.exec(errorOutput)?.[0] ?? signal ?? `exit status ${code}`
  return `The solver ended unexpectedly (${detail}).`
}

/** Starts a solver process, which ends with this one. `ended` may be called more than once. */
export function forkSolver(role: 'job' | 'worker', ended: (cause: string) => void): ChildProcess {
  // Extra certificates slow Node's start, and a solver opens no connection.
  const { NODE_EXTRA_CA_CERTS: _certificates, ...env } = process.env
  const child = fork(builtPath('main/solver.js'), [role], {
    env: { ...env, ELECTRON_RUN_AS_NODE: '1' },
    execArgv: role === 'worker' ? WORKER_FLAGS : [],
    serialization: 'advanced',
    stdio: ['pipe', 'ignore', 'pipe', 'ipc'],
  })
  let errorOutput = ''
  child.stderr?.on('data', (text) => (errorOutput = (errorOutput + text).slice(0, KEPT_ERROR_CHARACTERS)))
  child.on('error', ({ message }) => ended(`The solver cannot run: ${message}.`))
  child.on('close', (code, signal) => ended(causeOfDeath(errorOutput, code, signal)))
  return child
}
