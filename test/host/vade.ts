import { execFileSync, spawn, type SpawnOptions, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { builtPath } from '../../host/build'

export const vadeScript = builtPath('main/vade.js')

/** Runs the built command to its end. */
export function vade(cwd: string, ...args: string[]) {
  const { NODE_EXTRA_CA_CERTS: _slow, ...env } = process.env
  const options = { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 } as const
  const { status, stdout, stderr } = spawnSync(process.execPath, [vadeScript, ...args], options)
  return { status, stdout, stderr, json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined }
}

/** Starts the built `vade open` without a browser, and waits for its address. */
export async function startServer(args: string[], { cwd, env }: SpawnOptions, script = vadeScript) {
  const child = spawn(process.execPath, [script, 'open', '--browser', ...args], {
    cwd,
    env: { ...process.env, BROWSER: 'none', ...env },
    stdio: ['ignore', 'inherit', 'pipe'],
  })
  const exited = once(child, 'exit')
  let output = ''
  const address = await new Promise<string>((resolve, reject) => {
    child.stderr.on('data', (text) => {
      const found = /http:\S+(?=\n)/.exec((output += text))
      if (found) resolve(found[0])
    })
    child.on('close', () => reject(new Error(`vade open ended. Is the application built?\n${output}`)))
  })
  return { child, address, exited }
}

function liveProcesses() {
  return execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state, ...command]) => !state.startsWith('Z') && command.join(' ').includes('solver.js'))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }))
}

/** The process ids of one host's solvers. */
export function solversOf(host: number) {
  return liveProcesses()
    .filter(({ parent }) => parent === host)
    .map(({ pid }) => pid)
}

export function isSolverAlive(solver: number) {
  return liveProcesses().some(({ pid }) => pid === solver)
}
