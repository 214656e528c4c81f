import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { cantilever } from './cantilever'
import { folderWith } from './folder'
import { vadeScript } from './vade'

export const patiently = { timeout: 40_000, interval: 50 }

/** Its study `scan` sweeps the modes over these lengths. A run takes about `elements` / 30 ms. */
export function scanCase(L: unknown, elements = 20) {
  const document = cantilever()
  document.model.segments[0].elements = elements
  const scan = { kind: 'sweep', of: 'modes', over: { L }, outputs: ['frequency'] }
  return { ...document, studies: { ...document.studies, modes: { kind: 'modal', count: 10 }, scan } }
}

/** Starts `vade run` on a case's study `scan`. */
export function startScan(document: object, args: string[], env: object) {
  const file = join(folderWith({ 'case.json': document }), 'case.json')
  const child = spawn(process.execPath, [vadeScript, 'run', file, '--study', 'scan', '--json', ...args], {
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  let [stdout, stderr] = ['', '']
  child.stdout.on('data', (text) => (stdout += text))
  child.stderr.on('data', (text) => (stderr += text))
  const ended = once(child, 'close').then(([status]) => ({
    status,
    stderr,
    reused: Number(/(\d+) of \d+ runs were reused/.exec(stderr)?.[1] ?? 0),
    scan: stdout ? { ...JSON.parse(stdout).studies.scan, seconds: 0 } : undefined,
  }))
  return { child, ended }
}
