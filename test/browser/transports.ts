import { once } from 'node:events'
import { _electron, type Browser, type BrowserContext, type ElectronApplication, type Page } from '@playwright/test'
import { electronBinary, sandboxFlags } from '../../host/launch'
import { projectRoot } from '../../host/build'
import { startServer } from '../host/vade'

export interface Launch {
  file?: string
  folder: string
  env: Record<string, string>
  /** Called before the page loads, where the transport allows. */
  watch(page: Page): void
}

export interface Running {
  page: Page
  electron?: ElectronApplication
  /** Of the host, whose children are the solvers. */
  pid: number
  exited: Promise<unknown>
  stop(): Promise<void>
}

const viewport = { width: 1440, height: 900 }

export async function launchElectron({ file, folder, env, watch }: Launch): Promise<Running> {
  const args = [projectRoot, ...sandboxFlags(), ...(file ? [file] : [])]
  const electron = await _electron.launch({ executablePath: electronBinary(), args, cwd: folder, env })
  const child = electron.process()
  const exited = once(child, 'exit')
  const page = await electron.firstWindow()
  watch(page)
  await page.setViewportSize(viewport)
  async function stop() {
    await electron.evaluate(({ app }) => app.exit()).catch(() => undefined)
    await exited
  }
  return { page, electron, pid: child.pid!, exited, stop }
}

const contexts = new WeakMap<Browser, BrowserContext>()

/** A new tab costs far less than a new context with its window. A blank tab keeps that window open. */
async function sharedContext(browser: Browser) {
  if (!contexts.has(browser)) {
    contexts.set(browser, await browser.newContext({ viewport, permissions: ['clipboard-read', 'clipboard-write'] }))
    await contexts.get(browser)!.newPage()
  }
  return contexts.get(browser)!
}

export async function launchBrowser(browser: Browser, { file, folder, env, watch }: Launch): Promise<Running> {
  const { child, address, exited } = await startServer(file ? [file] : [], { cwd: folder, env })
  const context = await sharedContext(browser)
  const page = await context.newPage()
  watch(page)
  async function stop() {
    await page.close()
    await context.clearCookies()
    child.kill()
    await exited
  }
  await page.goto(address).catch(async (error) => {
    await stop()
    throw error
  })
  return { page, pid: child.pid!, exited, stop }
}
