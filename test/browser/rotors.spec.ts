import { expect, test } from './app'
import { savedCase, Sketch } from './sketching'
import { Viewing } from './viewing'
import { strip, Workbench } from './workbench'

const shaft = (n: number) => `["ShaftElement_${n}"]
n = ${n}
L = 0.5
odl = 0.05
torque = ${n}
material = { rho = 7800.0, E = 2e11, G_s = 8e10 }
["BearingElement_${n}"]
n = ${2 * n}
kxx = [1e6]
cxx = [200.0]
`

test('a ROSS rotor is imported with its remarks, and a point of its diagram opens and is saved', async ({ app }) => {
  app.write('rotor.toml', shaft(0) + shaft(1))
  let page = await app.launch()
  await app.chooseFile('rotor.toml', () => app.menu('File', 'Import a ROSS rotor…'))
  await expect(page.getByRole('dialog')).toContainText('Axial force and torque are left out: "ShaftElement_1"')
  const [bench, viewing] = [new Workbench(page), new Viewing(app)]
  await bench.answer('Import')
  await bench.select('Bearing, at 0 mm')
  await bench.button('Coefficients over speed…').click()
  await page.getByLabel('Table of coefficients').fill('speed\tkxx [kg]\n0\t1')
  await expect(page.getByRole('button', { name: 'Apply' })).toBeDisabled()
  await page.getByLabel('Table of coefficients').fill('speed\tkxx\tkyy\n0\t900\t1000\n9000\t1400\t1500')
  await bench.expectAccessible()
  await bench.answer('Apply')
  await expect(bench.row('kuu1')).toBeVisible()

  await bench.run('campbell')
  await viewing.tab('Charts')
  await viewing.chart('Campbell diagram').getByRole('button', { name: 'Enlarge' }).click()
  const lastCritical = viewing.chart('Campbell diagram').locator('path[stroke-width][fill][transform]').last()
  await page.mouse.click(...(await viewing.pointAt(lastCritical, 0.5)))
  await expect(page.getByText(/^Critical speed at 1×/)).toBeVisible()
  await bench.expectAccessible()
  const shown = await page.getByRole('slider', { name: 'Speed', exact: true }).getAttribute('aria-valuetext')
  expect(shown).toMatch(/Mode 4: .* forward/)

  await viewing.saved('rotor.vade', () => app.menu('File', 'Save'))
  await app.quit()
  page = await app.launch(app.path('rotor.vade'))
  await expect(page.getByRole('slider', { name: 'Speed', exact: true })).toHaveAttribute('aria-valuetext', shown!)
})

test('a periodic motion switches to its larger rival in one click', async ({ app }) => {
  const document = strip()
  const steady = { kind: 'periodic', frequency: 'Omega', harmonics: 7 }
  const viewing = await Viewing.solved(app, {
    ...document,
    parameters: { ...document.parameters, Omega: { value: '38 Hz' } },
    studies: { steady },
  })
  const small = await viewing.value('tip.max')
  await expect(viewing.banner).toContainText('Several motions')
  await viewing.button('Show the largest stable motion').click()
  await expect.poll(() => viewing.value('tip.max'), { timeout: 30_000 }).toBeGreaterThan(2 * small)
  await expect(viewing.button('Show the largest stable motion')).toBeHidden()
})

test('a distributed load is placed, moved and stretched with the pointer, beside gravity', async ({ app }) => {
  const sketch = new Sketch(await app.launchWith(strip()))
  await sketch.tool('Gravity')
  await sketch.click(200)
  await sketch.tool('Distributed load')
  await sketch.drag([150, 0], [50, 0])
  await sketch.drag(sketch.figure(/^Distributed load from 50 mm to 150 mm/), [100, 0])
  await sketch.drag(sketch.figure('Handle for the end of the distributed load'), [300, 0])
  expect((await savedCase(app)).model.loads.slice(1)).toEqual([
    { gravity: { u: '-9806.65 mm/s^2' } },
    { from: '150 mm', to: '400 mm', u: '-1 N/mm' },
  ])
})
