import AxeBuilder from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { expect } from './app'

const startingWith = (text: string) => new RegExp(`^${text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')}(,|$)`)

/** The tree, the inspector and the panels, as an analyst uses them. */
export class Workbench {
  readonly page: Page

  constructor(page: Page) {
    this.page = page
  }

  get inspector() {
    return this.page.getByRole('complementary', { name: 'Inspector' })
  }

  get jobs() {
    return this.page.getByRole('region', { name: 'Jobs' })
  }

  get problems() {
    return this.page.getByRole('region', { name: 'Problems' })
  }

  get notices() {
    return this.page.getByRole('status', { name: 'Notices' })
  }

  /** By its title, or by its title and detail. */
  row(name: string) {
    return this.page.getByRole('treeitem', { name: startingWith(name) })
  }

  select(name: string) {
    return this.row(name).click({ position: { x: 70, y: 10 } })
  }

  field(label: string) {
    return this.inspector.getByLabel(label, { exact: true }).and(this.page.locator('input, select, textarea'))
  }

  button(name: string) {
    return this.inspector.getByRole('button', { name, exact: true })
  }

  async enter(label: string, text: string) {
    await this.field(label).click()
    await this.page.keyboard.press('ControlOrMeta+a')
    await this.page.keyboard.press('Backspace')
    await this.page.keyboard.type(text)
    await this.page.keyboard.press('Enter')
  }

  /** The entry acts once its menu has closed. */
  async pick(entry: string) {
    await this.page
      .getByRole('menuitem', { name: new RegExp(`^${entry}`) })
      .first()
      .click()
    await expect(this.page.getByRole('menu')).toBeHidden()
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 20)))
  }

  async add(group: string, entry?: string) {
    await this.row(group).getByRole('button').click()
    if (entry) await this.pick(entry)
  }

  state(study: string, state: string) {
    return expect(this.row(study).getByRole('img').first()).toHaveAccessibleName(state, { timeout: 60_000 })
  }

  async start(study: string) {
    await this.select(study)
    await this.page.getByRole('button', { name: `Run ${study}`, exact: true }).click()
  }

  async run(study: string) {
    await this.start(study)
    await this.state(study, 'up to date')
  }

  tab(name: string) {
    return this.page.getByRole('tablist', { name: 'Views' }).getByRole('tab', { name })
  }

  answer(label: string) {
    return this.page.getByRole('dialog').last().getByRole('button', { name: label, exact: true }).click()
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page })
      .setLegacyMode()
      // Listing what passes takes time. The only frame, the report's preview, runs no script.
      .options({ resultTypes: ['violations'], iframes: false })
      .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'])
      .analyze()
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`))).toEqual([])
  }
}

/** A steel strip, 400 × 30 × 5 mm, clamped and driven against a cubic spring. */
export function strip(changes: object = {}) {
  return {
    format: 1,
    units: 'mm-N-MPa',
    parameters: { k3: { value: '0.05 N/mm^3', range: ['0.01 N/mm^3', '0.1 N/mm^3'] }, Omega: { value: '22 Hz' } },
    model: {
      kind: 'beam',
      segments: [
        {
          length: '400 mm',
          elements: 8,
          section: { width: '30 mm', height: '5 mm' },
          material: { E: '210 GPa', nu: 0.3, density: '7850 kg/m^3' },
        },
      ],
      supports: [{ at: 0, type: 'clamped' }],
      links: [{ at: '400 mm', force: { u: '-k3*u^3' } }],
      loads: [{ at: '400 mm', u: '(5 N)*cos(Omega*t)' }],
      damping: { modal: 0.03 },
    },
    probes: { tip: { field: 'u', at: '400 mm' } },
    studies: { modes: { kind: 'modal', count: 3 }, steady: { kind: 'periodic', frequency: 'Omega', harmonics: 15 } },
    ...changes,
  }
}
