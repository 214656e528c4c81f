import AxeBuilder from '@axe-core/playwright'
import { cantilever, rotor, steady } from '../renderer/results/cases'
import { expect, test } from './app'
import { Viewing } from './viewing'

const numberIn = (text: string, after: string) => Number(text.split(after)[1].match(/-?[\d.]+(e-?\d+)?/)![0])

test('a static deflection reads the same in the table, under the pointer and in saved files', async ({ app }) => {
  const view = await Viewing.solved(app, cantilever({ sag: { kind: 'static' } }, '-F', '0'))
  const { page } = view
  const tip = await view.value('tip')
  const [shaft, blade] = [(Math.PI * (30 ** 4 - 12 ** 4)) / 64, (24 * 14 ** 3) / 12]
  expect(tip).toBeCloseTo((-40 / 3 / 210e3) * ((800 ** 3 - 400 ** 3) / shaft + 400 ** 3 / blade), 5)
  await view.button('Along the beam').click()
  await page.getByRole('grid').press('End')
  await expect(page.getByRole('row').last()).toHaveText(new RegExp(`800\\s*${tip}`))
  expect(await page.getByRole('row').count()).toBeLessThan(60)

  await view.tab('3D')
  await expect(view.legend).toContainText('Displacement [mm]')
  await expect(view.legend).toContainText((-tip).toPrecision(4))
  await view.redraws(() => view.drag(view.canvas, 0.3, 0.45))
  await view.redraws(() => page.keyboard.press('ArrowUp'))
  await view.redraws(() => page.keyboard.press('1'))
  await view.redraws(() => view.type('Scale factor', '1'))
  await expect(page.getByText('Deformation at true scale')).toBeVisible()
  const [x, y] = await view.pointAt(page.locator('.viewport circle').first(), 0.5)
  await page.mouse.move(x - 3, y)
  await expect(view.reading).toContainText('Displacement')
  expect(numberIn(await view.reading.innerText(), 'Displacement') / -tip).toBeCloseTo(1, 1)
  expect(numberIn(await view.reading.innerText(), 'x =')).toBeGreaterThan(790)
  const picture = await view.saved('sag.png', () => view.button('Save as PNG').click())
  expect(picture.readUInt32BE(16)).toBe(2 * Math.floor((await view.canvas.boundingBox())!.width))

  await view.tab('Charts')
  const save = (name: string, format: string) => view.saved(name, () => view.choose(view.button('Save chart'), format))
  const rows = (await save('sag.csv', 'CSV')).toString().trim().split('\n')
  expect(rows[0]).toBe('Position x [mm],Deflection: u [mm]')
  expect(Number(rows.at(-1)!.split(',')[1])).toBeCloseTo(tip, 5)
  expect((await save('sag.svg', 'SVG')).toString()).toContain('Deflection [mm]')
  expect((await save('chart.png', 'PNG')).readUInt32BE(16)).toBe(1600)

  await page.getByRole('treeitem', { name: /^F\b/ }).click()
  await view.type('Value', '80 N')
  for (const tab of ['3D', 'Charts', 'Table']) {
    await view.tab(tab)
    await expect(view.banner).toContainText('Outdated')
  }
  expect((await view.saved('old.csv', () => view.button('Save as CSV').click())).toString()).toContain(',Outdated')
  await view.button('Run again').click()
  await expect(view.banner).toBeHidden()
  expect(await view.value('tip')).toBeCloseTo(2 * tip, 5)
})

test('modes whirl while they play, and nothing is drawn while they rest', async ({ app }) => {
  const view = await Viewing.solved(app, rotor({ modes: { kind: 'modal', count: 4 } }))
  const { page } = view
  const third = await view.value('3')
  await view.tab('3D')
  await expect(view.legend).toContainText('normalised')
  const mode = page.getByRole('combobox', { name: 'Mode' })
  await view.redraws(() => mode.selectOption({ index: 2 }))
  await expect(page.locator('.viewport')).toContainText(`Mode 3: ${Number(third.toPrecision(5))} Hz, backward`)
  await view.redraws(() => view.drag(page.getByRole('slider', { name: 'Phase' }), 0.01, 0.25))
  await view.redraws(() => view.choose(view.button('Show'), 'Orbits'))
  expect(await view.drawCalls()).toBe(0)
  await view.button('Play').click()
  expect(await view.drawCalls()).toBeGreaterThan(0)
  await view.canvas.press('Space')
  expect(await view.drawCalls()).toBe(0)
})

test('a periodic motion has its charts, with a cursor that follows the time, also without WebGL', async ({ app }) => {
  const view = await Viewing.solved(app, rotor({ steady }))
  const { page } = view
  await page.evaluate(() => void (HTMLCanvasElement.prototype.getContext = () => null))
  await view.tab('3D')
  await expect(page.getByText('The 3D view needs WebGL 2')).toBeVisible()
  await view.tab('Charts')
  await expect(view.chart('Harmonic content')).toContainText('Amplitude, zero-to-peak [mm]')
  await expect(view.chart('Orbits')).toContainText('Deflection v [mm]')
  const cursor = async () => (await view.chart('Probes over one period').locator('.cursor').boundingBox())!.x
  const time = page.getByRole('slider', { name: 'Time' })
  await time.press('Home')
  const start = await cursor()
  await time.press('End')
  await expect(time).toHaveAttribute('aria-valuetext', 't = 0.06 s')
  expect(await cursor()).toBeGreaterThan(start + 200)
})

test('a sweep marks its failed runs, and a click opens a run in 3D', async ({ app }) => {
  const table = { kind: 'sweep', of: 'sag', over: { d: ['10 mm', '20 mm', '30 mm'] }, outputs: ['tip'] }
  const view = await Viewing.solved(app, cantilever({ table, sag: { kind: 'static' } }, 'F', '0'))
  const { page } = view
  await expect(page.getByRole('row').nth(1)).toContainText(/Failed: .*diameter/i)
  const tip = Number(await page.getByRole('row').nth(2).getByRole('gridcell').nth(2).innerText())
  await view.tab('Charts')
  const chart = view.chart('tip against d')
  await expect(chart).toContainText('Failed runs')
  await page.mouse.click(
    ...(await view.pointAt(chart.locator('path[d^="M1 0A1"][transform^="matrix(3,"]').first(), 0.5)),
  )
  await expect(page.locator('.viewport')).toContainText('Run 2: d = 20 mm')
  await expect(view.legend).toContainText(String(Number(tip.toPrecision(4))))
  await view.redraws(() => view.button('Next run').click())
  await expect(page.locator('.viewport')).toContainText('Run 3: d = 30 mm')
})

test('shape, chart and table follow the sliders of a vademecum, and of its .vdm alone', async ({ app }) => {
  const chart = { kind: 'vademecum', of: 'sag', over: ['F', 'd'], outputs: ['tip'], samples: 60 }
  let view = await Viewing.solved(app, cantilever({ chart, sag: { kind: 'static' } }, 'F', '0'))
  const tip = await view.value('tip')
  await view.type('Value of F', '0.02 kN')
  expect((await view.value('tip')) / tip).toBeCloseTo(0.5, 2)
  await view.exported('chart.vdm')

  const page = await app.launch('chart.vdm')
  view = new Viewing(app)
  const reading = page.getByRole('status', { name: 'tip' })
  await expect(page.getByText(/Error .* on \d+ held-out solves/)).toBeVisible()
  await expect(view.chart('tip against F')).toContainText('F [N]')
  const scale = await page.getByText('Deformation ×').textContent()
  const before = parseFloat(await reading.innerText())
  await view.redraws(() => view.drag(page.getByRole('slider', { name: 'F', exact: true }), 0.43, 1))
  expect(parseFloat(await reading.innerText()) / before).toBeCloseTo(2, 2)
  await expect(page.getByText('Deformation ×')).toHaveText(scale!)
  await page.getByRole('slider', { name: 'd', exact: true }).press('End')
  await expect(view.chart('tip against F')).toContainText('d = 36 mm')
  await expect(view.banner).toBeHidden()

  await view.type('Value of d', '50')
  await expect(view.banner).toContainText('Extrapolated')
  await expect(page.locator('.viewport')).toContainText('EXTRAPOLATED')
  await expect(page.getByText(/held-out solves; /)).toBeHidden()
  await view.type('Value of d', '3 N')
  await expect(page.getByText('Value of d needs a number in mm')).toBeVisible()
  for (const tab of ['3D', 'Table']) {
    await view.tab(tab)
    expect((await new AxeBuilder({ page }).setLegacyMode().include('.view-tabs').analyze()).violations).toEqual([])
  }
})
