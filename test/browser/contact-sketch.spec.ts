import { expect, test } from './app'
import { savedCase, Sketch } from './sketching'
import { Workbench } from './workbench'

const material = { E: '210 GPa', nu: 0.3 }
const bodies = [
  { name: 'base', material, rectangle: ['-60 mm', '-20 mm', '60 mm', 0] },
  { name: 'slider', material, rectangle: ['-20 mm', 0, '20 mm', '20 mm'] },
]
const supports = [{ on: 'base.bottom', ux: 0, uy: 0 }]
const stack = { format: 1, units: 'mm-N-MPa', model: { kind: 'solid', plane: 'strain', bodies, supports } }

test('edges are paired with each other and with obstacles, by pointer and by keys', async ({ app }) => {
  const page = await app.launchWith(stack)
  const [sketch, bench] = [new Sketch(page), new Workbench(page)]
  const onPair = (action: string) =>
    page.getByRole('group', { name: 'Selected contact' }).getByRole('button', { name: action }).click()

  await sketch.tool('Contact')
  await sketch.click(8, 0)
  await sketch.click(8, 0)
  await expect(bench.row('contact, frictionless, slider.bottom on base.top')).toBeVisible()
  await expect(sketch.canvas).toContainText('touching')
  await sketch.retype('Friction coefficient', '0.25')
  await bench.enter('Interference', '0.01')
  await expect(sketch.canvas).toContainText('overlap 0.01 mm')
  await onPair('Swap sides')
  await expect(bench.row('contact, μ = 0.25, base.top on slider.bottom')).toBeVisible()
  await bench.field('Bonded').check()
  await expect(sketch.canvas).toContainText('bonded')

  await sketch.tool('Rigid circle')
  await sketch.type('36', '10')
  await sketch.type('16')
  await expect(sketch.canvas).toContainText('gap 2 mm')
  await sketch.drag(sketch.figure('Centre of the rigid circle'), [0, 2])
  await expect(sketch.canvas).toContainText('gap 4 mm')

  await sketch.tool('Contact')
  await sketch.click(20, 14)
  await sketch.click(44, 12)
  await expect(sketch.canvas).toContainText('gap 8 mm')
  await bench.expectAccessible()

  const pin = { circle: ['36 mm', '12 mm', '8 mm'] }
  expect((await savedCase(app)).model.contacts).toMatchObject([
    { on: 'base.top', against: 'slider.bottom', friction: 0.25, bonded: true, interference: '0.01 mm' },
    { on: 'base.top', against: pin },
    { on: 'slider.right', against: pin },
  ])
})

test('an overlap, and a load that pulls a body off, are marked in the sketch', async ({ app }) => {
  const page = await app.launchWith({ ...stack, studies: { static: { kind: 'static' } } })
  const [sketch, bench] = [new Sketch(page), new Workbench(page)]
  await sketch.tool('Contact')
  await sketch.click(8, 0)
  await sketch.click(8, 0)
  await bench.enter('Friction coefficient', '0.3')
  await sketch.tool('Force')
  await sketch.click(8, 20)
  await bench.start('static')
  await expect(sketch.figure(/^Fault: .*slider/)).toBeVisible()
  await sketch.retype('Force', '-1000')
  await expect(bench.problems).toContainText('None.')

  await sketch.tool('Rectangle')
  await sketch.drag([40, -10], [50, 10])
  await expect(sketch.figure(/^Fault: .*overlap/)).toBeVisible()
})
