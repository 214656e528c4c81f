import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { test as base, type Browser, expect, type Page } from '@playwright/test'
import { electronBinary, hasDisplay } from '../../host/launch'
import { seenIn, watching } from '../host/watched'
import { startChromium } from '../../scripts/chromium'
import { launchBrowser, launchElectron, type Running } from './transports'

export { expect }

const LOCAL = /^(app:|data:|blob:|(http|ws):\/\/127\.0\.0\.1:)/

/** The built application, with scratch folders for its settings and its files. */
export class App {
  /** Page errors, console errors and requests that left this computer. Any that remain fail the test. */
  readonly faults: string[] = []
  /** Where dialogs start, and what relative names mean. */
  readonly folder: string
  private readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'vade-test-')))
  /** What the host and its solvers reach for. */
  private readonly log = join(this.root, 'watch.log')
  private readonly browser?: Browser
  private running?: Running

  constructor(browser?: Browser) {
    this.browser = browser
    this.folder = join(this.root, 'work')
    mkdirSync(this.folder)
  }

  /** Whether it runs in Electron, where menus and dialogs are not in the page. */
  get native() {
    return !this.browser
  }

  get page() {
    return this.running!.page
  }

  /** Of the host process. */
  get pid() {
    return this.running!.pid
  }

  /** The scripts of the processes whose connections are watched. */
  get watched() {
    return seenIn(this.log, 'start')
  }

  path(name: string) {
    return resolve(this.folder, name)
  }

  /** Writes text or bytes as they are, and anything else as JSON. */
  write(name: string, content: unknown) {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content))
    return this.path(name)
  }

  /** Starts it, or starts it afresh with the same settings and folder. */
  async launch(file?: string) {
    await this.stop()
    const folders = { VADE_CONFIG: join(this.root, 'config'), VADE_CACHE: join(this.root, 'cache') }
    const env = { ...process.env, ...folders, ...watching(this.log) } as Record<string, string>
    const launch = { file: file && this.path(file), folder: this.folder, env, watch: (page: Page) => this.watch(page) }
    this.running = await (this.browser ? launchBrowser(this.browser, launch) : launchElectron(launch))
    this.page.setDefaultTimeout(15_000)
    await this.page.locator('#app > *').first().waitFor({ state: 'attached' })
    return this.page
  }

  /** Ends the application, and opens one of the folder's files in a browser that is offline. It may ask for no other. */
  async browse(name: string) {
    await this.stop()
    const browser = this.browser ?? (await startChromium())
    const page = await browser.newPage({ offline: true, viewport: { width: 1440, height: 900 } })
    const url = pathToFileURL(this.path(name)).href
    const stop = () => (this.browser ? page.close() : browser.close())
    this.running = { page, stop, pid: NaN, exited: Promise.resolve() }
    this.watch(page, (address) => address === url || /^(data|blob):/.test(address))
    page.setDefaultTimeout(15_000)
    await page.goto(url)
    return page
  }

  /** Starts it on a case. */
  launchWith(document: object) {
    return this.launch(this.write('case.json', document))
  }

  /** Chooses an item by its labels, such as `menu('File', 'Save')`. */
  async menu(...labels: string[]) {
    if (this.running!.electron) {
      return this.running!.electron.evaluate(({ Menu }, labels) => {
        let item = { submenu: Menu.getApplicationMenu() } as Electron.MenuItem
        for (const label of labels) item = item.submenu!.items.find((other) => other.label.startsWith(label))!
        item.click({ triggeredByAccelerator: false })
      }, labels)
    }
    await this.page.getByRole('menubar').getByRole('menuitem', { name: labels[0], exact: true }).click()
    for (const label of labels.slice(1)) {
      const items = this.page.getByRole('menu').last().locator('[role^=menuitem]')
      await items.filter({ hasText: label }).first().click()
    }
  }

  /** Answers the open or save dialog that `trigger` brings up. */
  async chooseFile(name: string, trigger: () => Promise<unknown>) {
    const path = this.path(name)
    await this.running!.electron?.evaluate(({ dialog }, path) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] })
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: path })
    }, path)
    await trigger()
    if (!this.native) {
      const field = this.page.getByRole('dialog').getByLabel('File name')
      await field.fill(path)
      await field.press('Enter')
      await expect(field).toBeHidden()
    }
    return path
  }

  /** Quits as the analyst would, and waits for the host to end. */
  async quit(trigger: () => Promise<unknown> = () => this.menu('File', 'Quit')) {
    await trigger()
    await this.running!.exited
    await this.stop()
  }

  /** Kills the host. Only then does the next launch find the unsaved work. */
  async crash() {
    process.kill(this.pid, 'SIGKILL')
    await this.running!.exited
    await this.running!.stop()
    this.running = undefined
  }

  /** The folder where unsaved work is kept. */
  get recovery() {
    return join(this.root, 'config', 'recovery')
  }

  /** With VADE_SCREENSHOTS set, the function that it gives writes a tutorial's pictures into docs/images. */
  async pictures(tutorial: string) {
    if (!process.env.VADE_SCREENSHOTS) return async () => {}
    await this.page.setViewportSize({ width: 1280, height: 760 })
    return async (name: string) => {
      await this.page.mouse.move(0, 0)
      await this.page.waitForTimeout(600)
      await this.page.screenshot({ path: `docs/images/${tutorial}-${name}.png`, style: '.notices { display: none }' })
    }
  }

  /** Does nothing once the window has gone. */
  async screenshot(path: string) {
    await this.running?.page.screenshot({ path }).catch(() => undefined)
  }

  async dispose() {
    await this.stop()
    this.faults.push(...seenIn(this.log, 'network').map((to) => `The host or a solver opened a connection: ${to}`))
    rmSync(this.root, { recursive: true, force: true })
  }

  private async stop() {
    if (!this.running) return
    await this.running.stop()
    rmSync(this.recovery, { recursive: true, force: true })
    this.running = undefined
  }

  private watch(page: Page, isAllowed = (url: string) => LOCAL.test(url)) {
    const checkAddress = (url: string) => isAllowed(url) || this.faults.push(`A request left this computer: ${url}`)
    page.on('pageerror', (error) => this.faults.push(error.stack ?? error.message))
    page.on('console', (message) => {
      const isIcon = message.location().url.endsWith('/favicon.ico')
      if (message.type() === 'error' && !isIcon) this.faults.push(message.text())
    })
    page.on('request', (request) => checkAddress(request.url()))
    page.on('websocket', (socket) => checkAddress(socket.url()))
  }
}

export const test = base.extend<{ app: App }, { chromiumUnlessElectron: Browser | undefined }>({
  chromiumUnlessElectron: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      if (electronBinary() && hasDisplay() && !process.env.VADE_CHROMIUM) return use(undefined)
      const browser = await startChromium()
      await use(browser)
      await browser.close()
    },
    { scope: 'worker' },
  ],
  app: async ({ chromiumUnlessElectron }, use, info) => {
    const app = new App(chromiumUnlessElectron)
    await use(app)
    if (info.status !== info.expectedStatus) await app.screenshot(info.outputPath('failure.png'))
    await app.dispose()
    expect(app.faults).toEqual([])
  },
})
