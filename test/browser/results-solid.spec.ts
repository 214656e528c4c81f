import { readFileSync } from 'node:fs'
import { ring, steel } from '../renderer/results/cases'
import { expect, test } from './app'
import { Viewing } from './viewing'

/** Lamé's hoop stress in the ring, in MPa at a radius in mm. */
const hoop = (radius: number) => 20 * (1 + (100 / radius) ** 2)
const numbers = (text: string) => text.match(/-?\d[\d.]*(e-?\d+)?/g)!.map(Number)

test('the stresses of a thick ring are read under the pointer and along paths', async ({ app }) => {
  const view = await Viewing.solved(app, ring({ static: { kind: 'static' } }, 'strain', '5 mm'))
  const { page } = view
  await view.button('Reactions').click()
  expect(await view.value(/side/)).toBeCloseTo(-60e6 * 0.05, -1)

  await view.tab('3D')
  await expect(view.legend).toContainText('Von Mises stress [MPa]')
  const colours = page.getByRole('combobox', { name: 'Colour by' })
  await view.redraws(() => colours.selectOption({ label: 'Estimated error' }))
  await view.redraws(() => colours.selectOption({ label: 'Largest principal stress σ1' }))
  expect(numbers((await page.getByText(/^Max /).textContent())!)[0] / hoop(50)).toBeCloseTo(1, 1)
  for (const layer of ['Colour in bands', 'Mesh lines', 'Section only'])
    await view.redraws(() => view.choose(view.button('Show'), layer))
  await view.button('Limits of the legend').click()
  await view.redraws(() => view.type('Highest colour', '70'))
  await expect(view.legend).toContainText('≥ 70')
  await view.redraws(() => view.button('Whole range').click())
  await view.canvas.press('1')
  await page.mouse.move(...(await view.pointAt(view.canvas, 0.5)))
  await expect(view.reading).toBeVisible()
  const [, stress, x, y] = numbers(await view.reading.innerText())
  expect(stress / hoop(Math.hypot(x, y))).toBeCloseTo(1, 2)

  await view.button('Stress along a path').click()
  await page.getByRole('combobox', { name: 'Path' }).selectOption({ label: 'Edge bore' })
  await expect(view.chart('Stress along bore')).toContainText('Distance along the path [mm]')
  await page.mouse.click(...(await view.pointAt(view.canvas, 0.55, 0.5)))
  await page.mouse.click(...(await view.pointAt(view.canvas, 0.65, 0.5)))
  const chart = view.chart('Stress along the line')
  await expect(chart).toBeVisible()
  for (const [label, value] of Object.entries({ 'Start x': '0', 'Start y': '0', 'End x': '100', 'End y': '0' }))
    await view.type(label, value)
  const csv = await view.saved('path.csv', () => view.choose(chart.getByRole('button', { name: 'Save chart' }), 'CSV'))
  const [header, ...rows] = csv
    .toString()
    .trim()
    .split('\n')
    .map((row) => row.split(','))
  for (const row of rows) {
    const [radius, value] = [Number(row[0]), row[header.indexOf('Stress: σyy [MPa]')]]
    if (radius < 49.9) expect(value).toBe('')
    else expect(Number(value) / hoop(radius)).toBeCloseTo(1, 1)
  }

  const vtu = await view.saved('ring.vtu', () => app.menu('File', 'Export to ParaView', 'One file'))
  expect(vtu.toString()).toContain('vonMises')
})

test('a revolved body is cut away, and is refined until its values converge', async ({ app }) => {
  const view = await Viewing.solved(app, ring({ static: { kind: 'static' } }, 'axisymmetric'))
  const { page } = view
  await view.tab('3D')
  await page.getByRole('combobox', { name: 'Colour by' }).selectOption({ label: 'Hoop stress' })
  await view.redraws(() => view.choose(view.button('Show'), 'Whole'))
  await view.button('Refine and compare').click()
  await expect(view.chart('hoop against mesh size')).toContainText('Converged', { timeout: 60_000 })
  await view.tab('Table')
  expect((await view.value('hoop')) / ((1.5 * 60) / 7)).toBeCloseTo(1, 2)
})

test('the modes of a body move, and go to ParaView frame by frame', async ({ app }) => {
  const view = await Viewing.solved(app, ring({ modes: { kind: 'modal', count: 3 } }))
  await view.tab('3D')
  await expect(view.legend).toContainText('normalised')
  await view.redraws(() => view.page.getByRole('combobox', { name: 'Mode' }).selectOption({ index: 1 }))
  await view.redraws(() => view.drag(view.page.getByRole('slider', { name: 'Phase' }), 0.01, 0.5))
  const frame = app.write('modes-3.vtu', 'earlier')
  const pvd = await app.chooseFile('modes.pvd', () => app.menu('File', 'Export to ParaView', 'A file for each'))
  await expect(view.page.getByRole('dialog', { name: 'Replace 1 file?' })).toContainText('modes-3.vtu')
  expect(readFileSync(frame, 'utf8')).toBe('earlier')
  await view.button('Replace').click()
  await expect(view.page.getByText('Saved modes.pvd')).toBeVisible()
  expect(readFileSync(pvd, 'utf8')).toContain('modes-3.vtu')
  expect(readFileSync(app.path('modes-3.vtu'), 'utf8')).toContain('UnstructuredGrid')
})

test('a body changes its size and its stresses under the sliders of a vademecum', async ({ app }) => {
  const studies = { chart: { kind: 'vademecum', of: 'static', over: ['a'], samples: 20 }, static: { kind: 'static' } }
  const tube = ring(studies, 'axisymmetric')
  const bodies = [{ name: 'wall', material: steel, rectangle: ['a', 0, 0.1, 0.05], mesh: { divisions: [20, 2] } }]
  const held = { supports: ['bottom', 'top'].map((on) => ({ on, uy: 0 })), loads: [{ on: 'left', pressure: '60 MPa' }] }
  const view = await Viewing.solved(app, { ...tube, model: { ...tube.model, bodies, ...held } })
  await view.tab('3D')
  await view.page.getByRole('combobox', { name: 'Colour by' }).selectOption({ label: 'Hoop stress' })
  await view.redraws(() => view.page.getByRole('slider', { name: 'a', exact: true }).press('End'))
  const atBore = (60 * (100 ** 2 + 60 ** 2)) / (100 ** 2 - 60 ** 2)
  expect(numbers((await view.page.getByText(/^Max /).textContent())!)[0] / atBore).toBeCloseTo(1, 1)
})
