import { readFileSync } from 'node:fs'
import type { Locator, Page } from '@playwright/test'
import { strFromU8, unzipSync } from 'fflate'
import { expect, type App } from './app'

export type Place = readonly [x: number, y: number]

/** The Sketch tab as an analyst uses it. Places are in the unit of its rulers. */
export class Sketch {
  readonly page: Page
  readonly canvas: Locator

  constructor(page: Page) {
    this.page = page
    this.canvas = page.getByRole('application', {
      name: /^(Side view of the beam|Sketch of the solid|Section of the wall)$/,
    })
  }

  get quality() {
    return this.page.getByRole('group', { name: 'Mesh quality' })
  }

  figure(name: string | RegExp) {
    return this.canvas.getByRole('img', { name })
  }

  dimension(name: string | RegExp) {
    return this.canvas.getByRole('button', { name })
  }

  tool(name: string) {
    return this.page.getByRole('toolbar', { name: 'Drawing tools' }).getByRole('button', { name, exact: true }).click()
  }

  async pixel([x, y]: Place) {
    const box = (await this.canvas.boundingBox())!
    const [left, top, scale] = (await this.canvas.locator('[data-rulers]').getAttribute('data-rulers'))!
      .split(' ')
      .map(Number)
    return [box.x + left + x * scale, box.y + top - y * scale] as const
  }

  async click(x: number, y = 0) {
    await this.page.mouse.move(...(await this.pixel([x, y])), { steps: 2 })
    await this.page.mouse.down()
    await this.page.mouse.up()
  }

  /** Leaves the button down. A figure is held at its middle, and moved by `to`. */
  async hold(from: Place | Locator, to: Place) {
    const [target, origin] = [await this.pixel(to), await this.pixel([0, 0])]
    const box = 'boundingBox' in from ? (await from.boundingBox())! : undefined
    const start = box ? ([box.x + box.width / 2, box.y + box.height / 2] as const) : await this.pixel(from as Place)
    const [x, y] = box ? start.map((value, i) => value + target[i] - origin[i]) : target
    await this.page.mouse.move(...start)
    await this.page.mouse.down()
    await this.page.mouse.move(x, y, { steps: 4 })
  }

  async drag(from: Place | Locator, to: Place) {
    await this.hold(from, to)
    await this.page.mouse.up()
  }

  /** Types into the fields that the first digit opens. */
  async type(...texts: string[]) {
    for (const [i, text] of texts.entries()) {
      if (i) await this.page.keyboard.press('Tab')
      await this.page.keyboard.type(text)
    }
    await this.page.keyboard.press('Enter')
  }

  async retype(dimension: string | RegExp, text: string) {
    await this.dimension(dimension).click()
    await this.type(text)
  }

  async makeParameter(dimension: string | RegExp) {
    await this.dimension(dimension).click()
    await this.page.getByRole('button', { name: 'Make this a parameter' }).click()
  }
}

let saves = 0

/** The case as it is stored. */
export async function savedCase(app: App) {
  const path = await app.chooseFile(`saved-${++saves}.vade`, () => app.menu('File', 'Save as'))
  const read = () => JSON.parse(strFromU8(unzipSync(readFileSync(path))['case.json']))
  await expect(async () => read()).toPass()
  return read()
}
