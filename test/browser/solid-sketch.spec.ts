import { expect, test } from './app'
import { savedCase, Sketch } from './sketching'
import { Workbench } from './workbench'

const material = { E: '210 GPa', nu: 0.3 }
const solid = (model: object) => ({
  format: 1,
  units: 'mm-N-MPa',
  model: { kind: 'solid', plane: 'stress', bodies: [], ...model },
  studies: { static: { kind: 'static' } },
})
const mm = (...values: number[]) => values.map((value) => `${value} mm`)
const outline = [
  [0, 0],
  [200, 0],
  [200, 100],
  [0, 100],
].map((at, i) => ({ from: mm(...at), name: ['bottom', 'right', 'top', 'left'][i] }))
const plate = (body = {}, model = {}) => solid({ bodies: [{ name: 'plate', material, outline, ...body }], ...model })

test('an outline of lines and arcs outlives an interruption, and is rounded and mirrored', async ({ app }) => {
  let page = await app.launchWith(solid({}))
  let sketch = new Sketch(page)
  await sketch.click(0, 0)
  await sketch.type('100', '0')
  await page.keyboard.press('a')
  await sketch.click(100, 40)
  await sketch.click(121, 20)
  await page.keyboard.press('l')
  await sketch.click(70, 70)
  await page.keyboard.press('Backspace')
  await page.keyboard.press('Escape')
  await expect(sketch.figure('Fault: The outline is open here.')).toHaveCount(2)
  await expect(page.getByText('edited')).toBeVisible()
  await app.chooseFile('open.vade', () => app.menu('File', 'Save as'))
  await expect(page.getByText('edited')).toBeHidden()

  page = await app.launch('open.vade')
  sketch = new Sketch(page)
  for (const [x, y] of [
    [40, 40],
    [40, 70],
    [0, 70],
    [0, 0],
  ])
    await sketch.click(x, y)
  await page.keyboard.press('o')
  await sketch.type('8')
  await sketch.click(40, 40)
  await page.keyboard.press('m')
  await sketch.click(0, 0)
  await sketch.click(0, 70)
  await expect(sketch.dimension('Radius of the fillet: 2 × R 8 mm')).toBeVisible()
  await expect(sketch.quality).toContainText('elements')

  const { bodies } = (await savedCase(app)).model
  expect(bodies.map(({ outline }: { outline: object[] }) => outline.length)).toEqual([10])
  expect(bodies[0].outline).toEqual(
    expect.arrayContaining([
      { from: mm(100, 0), centre: mm(100, 20) },
      { from: mm(-100, 40), centre: mm(-100, 20) },
      { from: mm(-40, 40), fillet: '8 mm' },
    ]),
  )
})

test('parts are dragged, boxed, copied and named, and faults are marked', async ({ app }) => {
  const page = await app.launchWith(
    plate({ holes: [{ circle: mm(40, 50, 10), name: 'hole' }] }, { supports: [{ on: 'left', ux: 0, uy: 0 }] }),
  )
  const [sketch, bench] = [new Sketch(page), new Workbench(page)]
  await sketch.makeParameter('Width of plate')
  await sketch.drag([200, 30], [180, 30])
  await expect(bench.row('W, 180 mm')).toBeVisible()
  await sketch.drag([30, 50], [26, 50])
  await expect(sketch.dimension('Diameter of hole: Ø 28 mm')).toBeVisible()

  await sketch.click(120, 130)
  await sketch.drag([20, 30], [60, 70])
  await page.keyboard.press('d')
  await sketch.click(40, 50)
  await sketch.type('90', '0')
  await expect(bench.row('plate, 4 sides, 2 holes')).toBeVisible()
  await sketch.click(0, 20)
  await page.getByLabel('Name of the edge').fill('wall')
  await page.keyboard.press('Enter')
  await expect(sketch.figure('Fixed on wall')).toBeVisible()
  await bench.expectAccessible()

  await sketch.drag([0, 100], [90, -20])
  await expect(sketch.figure(/^Fault: The outline crosses/).first()).toBeVisible()
  await page.keyboard.press('ControlOrMeta+z')
  await sketch.click(90, 80)
  await bench.enter("Poisson's ratio", '0.5')
  await expect(sketch.figure(/^Fault: .*0\.5/)).toBeVisible()
  await sketch.click(130, 50)
  await page.keyboard.press('Delete')
  await expect(bench.row('plate, 4 sides, 1 hole')).toBeVisible()
})

const dxf = (...lines: [layer: string, ...ends: number[]][]) =>
  [
    0,
    'SECTION',
    2,
    'ENTITIES',
    ...lines.flatMap(([layer, a, b, c, d]) => [0, 'LINE', 8, layer, 10, a, 20, b, 11, c, 21, d]),
    0,
    'TEXT',
    8,
    'part',
    1,
    'A',
    0,
    'ENDSEC',
    0,
    'EOF',
    '',
  ].join('\n')

const deck = (second: string) =>
  `*NODE\n1,0,0\n2,2,0\n3,4,0\n4,0,2\n5,2,2\n6,4,2\n*ELEMENT,TYPE=CPS4,ELSET=all\n1,1,2,5,4\n2,${second}\n*NSET,NSET=root\n1,4\n*NSET,NSET=tip\n3,6\n`

test('drawings and meshes are imported after a report', async ({ app }) => {
  const page = await app.launchWith(solid({}))
  const [sketch, bench] = [new Sketch(page), new Workbench(page)]
  const dialog = page.getByRole('dialog', { name: /^Import / })
  const open = (name: string, text: string) =>
    app.chooseFile(app.write(name, text), () =>
      page.getByRole('button', { name: 'Import a drawing or a mesh…', exact: true }).click(),
    )

  await open('wedge.dxf', dxf(['part', 0, 0, 4, 0], ['part', 4, 0, 0, 3], ['part', 0, 3, 0, 0], ['notes', 5, 0, 5, 3]))
  await expect(dialog).toContainText('closes nothing')
  await expect(dialog).toContainText('TEXT')
  await dialog.getByLabel('notes').uncheck()
  await expect(dialog.getByRole('button', { name: 'Import', exact: true })).toBeDisabled()
  await dialog.getByLabel('Unit of length').selectOption({ label: 'in' })
  await expect(dialog.getByRole('status')).toHaveText('101.6 mm × 76.2 mm, area 3871 mm²')
  await bench.answer('Import')
  await expect(sketch.dimension('Width of wedge: 101.6 mm')).toBeVisible()
  await page.keyboard.press('ControlOrMeta+z')

  await open('folded.inp', deck('2,3,5,6'))
  await expect(dialog).toContainText(/element 2/i)
  await expect(dialog.getByRole('img', { name: 'What the file holds' }).locator('.fault')).toBeVisible()
  await bench.answer('Cancel')
  await open('strip.inp', deck('2,3,6,5'))
  await dialog.getByLabel('Unit of length').selectOption({ label: 'cm' })
  await bench.answer('Import')
  await expect(sketch.quality).toContainText('2 elements')
  await sketch.tool('Fix')
  await sketch.click(0, 10)
  await sketch.tool('Pressure')
  await sketch.click(40, 10)
  await expect(sketch.figure(/^Pressure on tip/i)).toBeVisible()
  await sketch.tool('Path')
  await sketch.drag([0, 10], [40, 10])
  await bench.run('static')
  await bench.tab('Charts').click()
  await expect(page.getByRole('figure').first()).toHaveAccessibleName(/line/i)
})
