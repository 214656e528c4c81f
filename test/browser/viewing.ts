import { readFileSync } from 'node:fs'
import type { Locator, Page } from '@playwright/test'
import { expect, type App } from './app'

/** The results of a case's first study, as the analyst sees them. */
export class Viewing {
  readonly app: App
  readonly page: Page

  constructor(app: App) {
    this.app = app
    this.page = app.page
  }

  static async solved(app: App, document: object) {
    const page = await app.launchWith(document)
    const viewing = new Viewing(app)
    await viewing.tab('Table')
    await page.getByRole('button', { name: 'Solve it now' }).click()
    await expect(page.getByRole('grid').first()).toBeVisible({ timeout: 60_000 })
    return viewing
  }

  get canvas() {
    return this.page.getByRole('application', { name: '3D view' })
  }

  get legend() {
    return this.page.getByRole('group', { name: 'Legend', exact: true })
  }

  get banner() {
    return this.page.getByRole('alert', { name: 'About this result' })
  }

  get reading() {
    return this.page.getByRole('tooltip')
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true })
  }

  chart(title: string) {
    return this.page.getByRole('figure', { name: title })
  }

  tab(name: string) {
    return this.page.getByRole('tab', { name, exact: true }).click()
  }

  async choose(menu: Locator, item: string) {
    await menu.click()
    await this.page.getByRole('menu').getByText(item).click()
    await expect(this.page.getByRole('menu')).toBeHidden()
  }

  /** The number in the second cell of the row that holds this text. */
  async value(name: string | RegExp) {
    const row = this.page.getByRole('row').filter({ has: this.page.getByRole('gridcell', { name, exact: true }) })
    return Number(await row.getByRole('gridcell').nth(1).innerText())
  }

  /** Charts and the 3D view load their engines late, and until then the pointer finds nothing in them. */
  async drawn(target: Locator) {
    await expect(target).toBeVisible()
    // A change of size is drawn in the frame that follows it.
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
    await expect(this.page.locator(':is(.chart-card, .viewport)[aria-busy=true]:visible')).toHaveCount(0)
  }

  /** Asserts that WebGL draws something else after `action`. The captions over it are hidden meanwhile. */
  async redraws(action: () => Promise<unknown>) {
    const pixels = () =>
      this.canvas.screenshot({ style: '.viewport > :not(canvas) { visibility: hidden } canvas { outline: none }' })
    await this.drawn(this.canvas)
    const before = await pixels()
    await action()
    await expect.poll(async () => (await pixels()).equals(before)).toBe(false)
  }

  /** How many draw calls WebGL gets in a third of a second. */
  drawCalls() {
    return this.page.evaluate(async () => {
      const { prototype } = WebGL2RenderingContext
      const { drawElements } = prototype
      let count = 0
      await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))
      prototype.drawElements = function (...all) {
        count++
        drawElements.apply(this, all)
      }
      await new Promise((done) => setTimeout(() => requestAnimationFrame(() => requestAnimationFrame(done)), 300))
      prototype.drawElements = drawElements
      return count
    })
  }

  async pointAt(target: Locator, across: number, down = 0.5): Promise<[number, number]> {
    await this.drawn(target)
    const { x, y, width, height } = (await target.boundingBox())!
    return [x + across * width, y + down * height]
  }

  async drag(target: Locator, from: number, to: number) {
    await this.page.mouse.move(...(await this.pointAt(target, from)))
    await this.page.mouse.down()
    await this.page.mouse.move(...(await this.pointAt(target, to)), { steps: 3 })
    await this.page.mouse.up()
  }

  async type(label: string, text: string) {
    await this.page.getByLabel(label, { exact: true }).click()
    await this.page.keyboard.press('ControlOrMeta+a')
    await this.page.keyboard.type(text)
    await this.page.keyboard.press('Enter')
  }

  /** Exports the vademecum in view, in the format of the name's extension. */
  exported(name: string, withModel?: boolean) {
    return this.saved(name, async () => {
      await this.button('Export…').click()
      await this.page.getByRole('radio', { name: `(.${name.split('.').at(-1)})` }).check()
      if (withModel !== undefined)
        await this.page.getByRole('checkbox', { name: 'Include the model' }).setChecked(withModel)
      await this.button('Export').click()
    })
  }

  async saved(name: string, trigger: () => Promise<unknown>) {
    const path = await this.app.chooseFile(name, trigger)
    await expect(this.page.getByText(`Saved ${name}`)).toBeVisible()
    return readFileSync(path)
  }
}
