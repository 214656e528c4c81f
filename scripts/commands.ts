import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'

/** Runs a fixed command line in this terminal. The shell is what finds `npm` on Windows. */
export function succeeds(commandLine: string): boolean {
  return spawnSync(commandLine, { shell: true, stdio: 'inherit' }).status === 0
}

/** The same beside other work. What it prints is held back until it ends, so that two reports do not mix. */
export async function succeedsAside(commandLine: string): Promise<boolean> {
  const child = spawn(commandLine, { shell: true, stdio: ['ignore', 'pipe', 'pipe'] })
  let printed = ''
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (printed += text))
  const [status] = await once(child, 'close')
  console.log(printed)
  return status === 0
}
