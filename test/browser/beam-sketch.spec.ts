import AxeBuilder from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { expect, test } from './app'
import { savedCase, Sketch } from './sketching'

const steel = { E: '210 GPa', nu: 0.3, density: '7850 kg/m^3' }
const segment = (length: string, diameter: string) => ({ length, elements: 4, section: { diameter }, material: steel })
const beam = (model: object, rest = {}) => ({
  format: 1,
  units: 'mm-N-MPa',
  model: { kind: 'beam', ...model },
  ...rest,
})
const stepped = beam({
  segments: [segment('400 mm', '40 mm'), segment('600 mm', '30 mm')],
  supports: [{ at: 0, type: 'clamped' }],
  links: [{ at: '700 mm', stiffness: '10 N/mm' }],
  loads: [{ at: '1000 mm', u: '-100 N' }],
})

/** Puts text on the clipboard as another program would. */
async function copy(page: Page, text: string) {
  await page.evaluate((text) => {
    const fill = (event: ClipboardEvent) => (event.clipboardData!.setData('text/plain', text), event.preventDefault())
    document.addEventListener('copy', fill, { once: true })
    document.execCommand('copy')
  }, text)
}

test('a stepped beam is drawn and furnished from nothing', async ({ app }) => {
  const page = await app.launchWith(beam({ segments: [] }))
  const sketch = new Sketch(page)
  await expect(page.getByText('Draw a beam')).toBeVisible()
  await sketch.click(401)
  await sketch.type('250', '12')
  await page.keyboard.press('c')
  await sketch.click(4, 10)
  await sketch.tool('Cubic spring')
  await sketch.click(646)
  await page.keyboard.press('h')
  await sketch.click(403)
  await page.keyboard.press('r')
  await sketch.type('650')
  await page.keyboard.press('x')
  await sketch.click(200)
  await sketch.makeParameter('Length of segment 3')
  await sketch.retype('Diameter of segment 1', 'd = 30')
  await sketch.retype('Diameter of segment 2', '3 kg')
  await expect(page.getByRole('alert')).toContainText('length')
  await page.keyboard.press('Escape')

  const { model, parameters, probes } = await savedCase(app)
  expect(model.segments).toMatchObject([
    { length: '200 mm', section: { diameter: 'd' }, material: steel },
    { length: '200 mm', section: { diameter: '20 mm' } },
    { length: 'L', section: { diameter: '12 mm' } },
  ])
  expect(parameters).toMatchObject({ L: { value: '250 mm' }, d: { value: '30 mm' }, Omega: {} })
  expect(model).toMatchObject({
    supports: [{ at: '0 mm', type: 'clamped' }],
    links: [{ at: 'L + 400 mm', force: { u: expect.stringContaining('u^3') } }],
    loads: [{ at: '400 mm', u: expect.stringContaining('cos(Omega*t)') }],
  })
  expect(probes).toEqual({ tip: { field: 'u', at: 'L + 400 mm' } })
  const { violations } = await new AxeBuilder({ page }).include('.beam-sketch').setLegacyMode().analyze()
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([])
})

test('a drag is one step, carries items along, and can be given up', async ({ app }) => {
  const page = await app.launchWith(stepped)
  const sketch = new Sketch(page)
  await sketch.hold([400, 0], [300, 0])
  await expect(sketch.figure('Load at 900 mm')).toBeVisible()
  await page.keyboard.press('Escape')
  await page.mouse.up()
  await expect(sketch.figure('Load at 1000 mm')).toBeVisible()

  await sketch.drag([400, 0], [300, 0])
  await expect(sketch.figure('Spring at 600 mm')).toBeVisible()
  await page.keyboard.press('ControlOrMeta+z')
  await expect(sketch.dimension('Length of segment 1: 400 mm')).toBeVisible()

  await sketch.drag([100, 20], [100, 30])
  await expect(sketch.dimension('Diameter of segment 1: Ø 60 mm')).toBeVisible()
  await sketch.makeParameter('Length of segment 2')
  await sketch.drag([1000, 0], [900, 0])
  await expect(sketch.dimension('Length of segment 2: L = 500 mm')).toBeVisible()

  await sketch.drag(sketch.figure('Spring'), [-295, 0])
  await expect(sketch.figure('Spring at 400 mm')).toBeVisible()
  await page.keyboard.press('Shift+ArrowLeft')
  await expect(sketch.figure('Spring at 300 mm')).toBeVisible()
  await page.keyboard.press('Enter')
  await sketch.type('1200')
  await expect(sketch.figure(/^Fault: /)).toBeVisible()
  await page.keyboard.press('Delete')
  await expect(sketch.figure(/Spring|Fault/)).toHaveCount(0)
})

test('the table is edited, takes a paste, and copies out', async ({ app }) => {
  const page = await app.launchWith(stepped)
  const sketch = new Sketch(page)
  const table = page.getByRole('region', { name: 'Table of segments' })
  await table.getByLabel('Length in row 1').fill('500')
  await page.keyboard.press('Enter')
  await expect(sketch.figure('Load at 1100 mm')).toBeVisible()
  await table.getByRole('button', { name: 'Copy the table' }).click()
  await page.keyboard.press('ControlOrMeta+z')
  await table.getByLabel('Length in row 2').click()
  await page.keyboard.press('ControlOrMeta+v')
  await expect(sketch.dimension('Length of segment 1: 500 mm')).toBeVisible()

  await sketch.click(500, 200)
  await copy(page, '1,200\t40\n300\t25')
  await page.keyboard.press('ControlOrMeta+v')
  await expect(table.getByRole('alert')).toContainText('Row 1, Length: "1,200"')
  await copy(page, 'L [cm]\tOD\tID\n12,5\t50\t20\n30\t40\t\n10\t25\t')
  await page.keyboard.press('ControlOrMeta+v')
  await expect(table.getByRole('status')).toContainText('Read 3 rows as Length in cm, Diameter in mm, Bore in mm.')
  await expect(sketch.figure('Load at 525 mm')).toBeVisible()
  await expect(table.getByLabel('Bore in row 1')).toHaveValue('20')

  await page.setViewportSize({ width: 1100, height: 700 })
  const clipped = (inputs: HTMLInputElement[]) =>
    inputs.filter((input) => input.scrollWidth > input.clientWidth).map(({ value }) => value)
  expect(await table.locator('input').evaluateAll(clipped)).toEqual([])
})
