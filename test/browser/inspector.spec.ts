import { expect, test } from './app'
import { savedCase } from './sketching'
import { strip, Workbench } from './workbench'

test('a field takes numbers, units and formulas, and makes parameters', async ({ app }) => {
  const page = await app.launchWith(strip())
  const bench = new Workbench(page)
  const beside = (label: string) => bench.field(label).locator('..')

  await bench.select('Segment 1')
  await bench.enter('Width', '1.25 in')
  await expect(beside('Width')).toHaveText('= 31.75 mm')
  await bench.enter('Height', '6 kg')
  await expect(bench.inspector.getByRole('alert')).toContainText('It must be a length')
  await expect(bench.problems).toContainText('Segment 1 › Height')
  await bench.expectAccessible()
  await bench.enter('Height', '6')
  await expect(bench.problems).toContainText('None.')

  await page.keyboard.type('99')
  await page.keyboard.press('Escape')
  await expect(bench.field('Height')).toHaveValue('6')
  await bench.button('Make Height a parameter').click()
  await expect(bench.field('Height')).toHaveValue('h')
  await expect(beside('Height')).toHaveText('= 6 mm')
  await page.keyboard.press('ControlOrMeta+z')
  await expect(bench.field('Height')).toHaveValue('6')
  await expect(bench.row('h')).toBeHidden()

  await bench.field('Height').fill('thick')
  await page.getByRole('option', { name: 'New parameter thick' }).click()
  await bench.field('Width').fill('')
  await page.keyboard.type('4*th')
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  await expect(beside('Width')).toHaveText('= 24 mm')
  await bench.enter('Highest thick', '9')

  await bench.select('Omega')
  await bench.enter('Unit', 'rpm')
  await expect(bench.field('Value')).toHaveValue('1320')
  await bench.select('k3')
  await bench.enter('From', '5')
  await expect(bench.problems).toContainText('The range is empty')
  await bench.enter('To', '6')
  await expect(bench.problems).toContainText('None.')

  await bench.select('Harmonic load')
  await bench.field('Force along u').press('ControlOrMeta+e')
  await expect(bench.field('Force along u')).toHaveValue('F*cos(Omega*t)')

  await app.menu('Edit', 'Unit system', 'inch-lbf')
  await expect(beside('Position')).toHaveText('= 15.748 in')
  await bench.field('Position').click()
  // Saving takes what is typed, though it was not entered.
  await bench.field('Position').fill('10')
  const { parameters, model } = await savedCase(app)
  expect(parameters.thick).toEqual({ value: '6 mm', range: ['4.8 mm', '9 mm'] })
  expect(parameters.k3.range).toEqual(['5 N/mm^3', '6 N/mm^3'])
  expect(parameters.F).toEqual({ value: '5 N', range: ['2.5 N', '7.5 N'] })
  expect(model.segments[0].section).toEqual({ width: '4*thick', height: 'thick' })
  expect(model.loads[0].at).toBe('10 in')
})

test('the forms build variants, optional groups, lists and studies', async ({ app }) => {
  const future = { kind: 'flutter', parameter: 'Omega', count: 6 }
  const page = await app.launchWith(
    strip({ studies: { ...strip().studies, future, odd: { kind: 'static', until: 3 } } }),
  )
  const bench = new Workbench(page)

  await bench.select('Project')
  await bench.enter('Title', '<b>Rig</b>')
  await bench.field('Notes').fill('First line\nSecond line')
  await bench.select('Beam')
  await expect(bench.row('<b>Rig</b>')).toBeVisible()
  await bench.field('Theory').selectOption('Timoshenko')
  await bench.button('Add Rotor').click()
  await expect(bench.field('Speed')).toHaveValue('3000')
  await expect(bench.field('Spin softening')).toBeHidden()
  await bench.inspector.getByRole('group', { name: 'Rotor' }).getByText('Advanced').click()
  await bench.field('Spin softening').check()
  await bench.field('Type of Damping').selectOption('None')

  await bench.select('Segment 1')
  await bench.field('Type of Section').selectOption('Round')
  await bench.button('Presets for Material').click()
  await bench.pick('Aluminium')
  await bench.button('Add sleeve').click()
  await bench.enter('Diameter', '26')
  await bench.button('Back to Segment 1').click()
  await expect(bench.button('Sleeve 1')).toBeVisible()

  await bench.add('Links', 'Spring')
  await bench.button('Stiffness: By direction').click()
  await bench.enter('uv', '2')
  await bench.button('Presets for Along v').click()
  await bench.pick('Dry friction')
  await bench.expectAccessible()
  await bench.select('Cubic spring')
  await bench.enter('Along u', '')

  await bench.add('Studies', 'Sweep')
  await bench.field('Of study').selectOption('steady')
  await bench.button('Add to Over').click()
  await bench.pick('Omega')
  await bench.enter('Value 2', '40')
  await bench.field('tip.max').check()
  await bench.problems.getByRole('button', { name: 'until' }).click()
  await bench.button('Remove until').click()
  await bench.select('future')
  await expect(bench.inspector).toContainText('It is kept as it is')

  const { title, notes, model, studies } = await savedCase(app)
  expect([title, notes]).toEqual(['<b>Rig</b>', 'First line\nSecond line'])
  expect(model).toMatchObject({ theory: 'timoshenko', rotor: { speed: '3000 rpm', spinSoftening: true } })
  expect(model).not.toHaveProperty('damping')
  expect(model.segments[0]).toMatchObject({ material: { E: '70 GPa' }, layers: [{ section: { diameter: '26 mm' } }] })
  expect(model.links).toEqual([
    { at: '400 mm' },
    {
      at: '400 mm',
      stiffness: { uu: '10 N/mm', uv: '2 N/mm', vv: '10 N/mm' },
      force: { v: '-(1 N)*tanh(dv/(10 mm/s))' },
    },
  ])
  expect([studies.future, studies.odd]).toEqual([future, { kind: 'static' }])
  expect(studies.sweep).toEqual({
    kind: 'sweep',
    of: 'steady',
    over: { k3: { from: '0.01 N/mm^3', to: '0.1 N/mm^3', count: 11 }, Omega: ['11 Hz', '40 Hz'] },
    outputs: ['tip.max'],
  })
})

test('a function is drawn, typed, or read from a table', async ({ app }) => {
  const page = await app.launchWith(strip())
  const bench = new Workbench(page)
  const point = (number: number) => bench.inspector.getByRole('button', { name: `Point ${number} at` })
  const middleOf = async (number: number) => {
    const { x, y, width, height } = (await point(number).boundingBox())!
    return [x + width / 2, y + height / 2] as const
  }

  await bench.add('Functions')
  await bench.enter('Unit of y', 'N')
  const [first, second] = [await middleOf(1), await middleOf(2)]
  await page.mouse.move(...second)
  await page.mouse.down()
  await page.mouse.move((first[0] + second[0]) / 2, (first[1] + 3 * second[1]) / 4, { steps: 5 })
  await page.mouse.up()
  await expect(point(2)).toHaveAccessibleName('Point 2 at 0.5, 0.75')
  await page.keyboard.press('ControlOrMeta+z')
  await expect(point(2)).toHaveAccessibleName('Point 2 at 1, 1')

  await page.mouse.dblclick((first[0] + second[0]) / 2, first[1])
  await expect(point(2)).toHaveAccessibleName('Point 2 at 0.5, 0')
  await point(2).press('Shift+ArrowUp')
  await point(4).press('Delete')
  await bench.enter('y of point 3', '2 kN')
  await bench.expectAccessible()

  await bench.add('Functions')
  await bench.field('Type').selectOption('Spline')
  await point(4).press('Shift+ArrowDown')
  await expect(bench.problems).toContainText('None.')

  app.write('test rig.csv', 'time [s];label;load [kN]\n0;a;0\n0,5;b;1,5\n1;c;0,25\n')
  await app.chooseFile('test rig.csv', () => bench.add('Data'))
  await expect(page.getByRole('dialog')).toContainText('3 rows, 2 columns of numbers. Left out as text: label.')
  await bench.answer('Import')
  await bench.add('Functions')
  await bench.field('Type').selectOption('From a table')
  await expect(bench.inspector.getByRole('group', { name: 'Graph of f3' })).toContainText('f3(x) [kN]')
  await bench.select('Harmonic load')
  await bench.enter('Force along u', 'f3(0.25 s)')
  await expect(bench.field('Force along u').locator('..')).toHaveText('= 750 N')

  const { functions } = await savedCase(app)
  expect(functions).toEqual({
    f: {
      points: [
        [0, '0 N'],
        [0.5, '0.5 N'],
        [1, '2 kN'],
      ],
    },
    f2: { spline: { span: [0, 2], coefficients: [0, expect.any(Number), 1, 0.5] } },
    f3: { data: 'test rig', x: 'time', y: 'load' },
  })
})
