import { spawn, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import { builtPath } from '../../host/build'

export const vadeScript = builtPath('main/vade.js')

/** Starts the built `vade open` without a browser, and waits for its address. */
export async function startServer(args: string[], { cwd, env }: SpawnOptions) {
  const child = spawn(process.execPath, [vadeScript, 'open', '--browser', ...args], {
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
