import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { refuse } from '../../core/common/problems'
import { builtPath, projectRoot } from '../build'
import { electronBinary, openInBrowser, sandboxFlags } from '../launch'
import { serveWindow } from '../server'

export async function openCommand(given: string | undefined, { browser }: { browser?: boolean }): Promise<void> {
  const file = given && resolve(given)
  if (file && !existsSync(file)) refuse([], `Cannot open ${given}: there is no such file.`)
  if (!existsSync(builtPath('renderer/index.html'))) throw new Error('The window is not built. Run "npm run build".')
  if (!browser && (await ranInElectron(file))) return
  const server = await serveWindow(file)
  console.error(`Vademecum is at ${server.address}\nIt ends when you quit it there, or with Ctrl+C here.`)
  openInBrowser(server.launchAddress)
  await server.ended
}

/** Electron that fails this soon never showed a window, as where its sandbox is not permitted. */
const START_MILLISECONDS = 5000

async function ranInElectron(file?: string): Promise<boolean> {
  const binary = electronBinary()
  if (!binary) {
    console.error("Electron's binary is not installed, so Vademecum opens in your browser.")
    return false
  }
  const { ELECTRON_RUN_AS_NODE: _asNode, ...env } = process.env
  const start = performance.now()
  const child = spawn(binary, [projectRoot, ...sandboxFlags(), ...(file ? [file] : [])], { env, stdio: 'inherit' })
  const [status] = await once(child, 'exit').catch(() => [1])
  if (status === 0) return true
  if (performance.now() - start > START_MILLISECONDS) throw new Error('The application ended unexpectedly.')
  console.error('Electron did not start, so Vademecum opens in your browser.')
  return false
}
