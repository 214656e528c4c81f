import AxeBuilder from '@axe-core/playwright'
import { expect, test } from './app'
import { savedCase, Sketch } from './sketching'
import { Viewing } from './viewing'

const thermal = (model: object, study: object) => ({
  format: 1,
  units: 'mm-N-MPa',
  model: { kind: 'thermal', initial: '20 degC', ...model },
  studies: { run: study },
})

test('a wall is drawn, solved in time, and reopened with its results', async ({ app }) => {
  const page = await app.launchWith(thermal({ segments: [] }, { kind: 'transient', until: '100 h' }))
  const [sketch, viewing] = [new Sketch(page), new Viewing(app)]
  await sketch.click(101)
  await sketch.type('50')
  await page.getByRole('button', { name: 'Presets for Material' }).click()
  await page.getByRole('menu').getByText('Mineral wool').click()
  await expect(page.getByRole('menu')).toBeHidden()
  await sketch.tool('Contact resistance')
  await sketch.click(96)
  await page.keyboard.press('t')
  await sketch.click(4)
  await page.keyboard.press('f')
  await sketch.click(146)
  await page.keyboard.press('k')
  await sketch.click(146)
  await page.keyboard.press('ControlOrMeta+z')
  await expect(sketch.figure('Convection on right')).toBeHidden()
  await page.keyboard.press('t')
  await sketch.click(146)
  await sketch.retype('Temperature on right', '20')
  await page.keyboard.press('r')
  await sketch.click(60)
  await sketch.drag(sketch.figure('Sensor sensor'), [65, 0])
  await sketch.drag([100, 0], [120, 0])
  await page.keyboard.press('x')
  await sketch.click(40)
  await sketch.retype('Thickness of layer 3', 'd = 60')
  const { violations } = await new AxeBuilder({ page }).include('.wall-sketch').setLegacyMode().analyze()
  expect(violations.map(({ id }) => id)).toEqual([])

  await page.getByRole('button', { name: 'Run run' }).click()
  await expect(viewing.chart('Temperature through the wall')).toContainText('At t = 360000 s', { timeout: 30_000 })
  await page.mouse.click(...(await viewing.pointAt(viewing.chart('Temperature over position and time'), 0.3)))
  await expect(viewing.chart('Temperature through the wall')).not.toContainText('At t = 360000 s')

  const { model, probes } = await savedCase(app)
  expect(model.segments).toMatchObject([
    { length: '40 mm', material: { density: '7800 kg/m^3' } },
    { length: '80 mm' },
    { length: 'd', resistance: '0.001 m^2*K/W', material: { density: '32 kg/m^3' } },
  ])
  expect(model.boundaries).toEqual([
    { on: 'left', temperature: '100 degC' },
    { on: 'right', temperature: '20 degC' },
  ])
  expect(probes).toEqual({ sensor: { field: 'T', at: '145 mm' } })

  await app.menu('File', 'New thermal body')
  await expect(page.getByText('Draw a part')).toBeVisible()
  await app.menu('File', 'Open recent', 'saved-')
  await viewing.tab('Charts')
  await expect(viewing.chart('Energy balance')).toContainText('< 0.001 %')
  await viewing.tab('Table')
  expect(await viewing.value('sensor.final')).toBeCloseTo(20 + (80 * (0.035 / 0.04)) / (0.12 / 50 + 0.001 + 1.5), 2)
})

test('the edges of a body take conditions, and its temperature shows in 3D', async ({ app }) => {
  const page = await app.launchWith(thermal({ bodies: [] }, { kind: 'static' }))
  const [sketch, viewing] = [new Sketch(page), new Viewing(app)]
  await sketch.tool('Rectangle')
  await sketch.drag([0, 0], [100, 50])
  await sketch.tool('Radiation')
  await sketch.click(0, 15)
  await sketch.tool('Temperature')
  await sketch.click(0, 15)
  await sketch.click(100, 15)
  await page.getByRole('group', { name: 'Selected edge' }).getByRole('button', { name: 'Convection' }).click()
  await sketch.retype(/^Film coefficient/, '500')
  await expect(sketch.figure(/^Radiation on/)).toBeHidden()

  await page.getByRole('button', { name: 'Run run' }).click()
  await expect(viewing.legend).toContainText('Temperature [°C]', { timeout: 30_000 })
  // The steel and the film have equal resistances.
  await expect(page.getByText('Min 60 °C')).toBeVisible()
  await expect(page.getByText('Max 100 °C')).toBeVisible()
})
