import { expect, test } from './app'
import { savedCase } from './sketching'
import { strip, Workbench } from './workbench'

test('the tree renames, duplicates and deletes by keyboard, and all of it can be undone', async ({ app }) => {
  const page = await app.launchWith(strip())
  const bench = new Workbench(page)
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key)
  }

  await bench.select('Project')
  await press('ArrowDown', 'ArrowLeft')
  await expect(bench.row('k3')).toBeHidden()
  await press('ArrowRight', 'ArrowRight', 'ArrowDown', 'F2')
  await page.keyboard.type('k3\n')
  await expect(bench.notices).toContainText('The name "k3" is taken')
  await press('F2')
  await page.keyboard.type('constructor\n')
  await expect(bench.row('constructor, 22 Hz')).toHaveAttribute('aria-selected', 'true')
  await press('ArrowUp', 'Delete')
  await expect(bench.notices).toContainText('0.05 N/mm^3 now stands in place of k3, in 1 formula.')

  await bench.select('Supports')
  await press('Enter')
  await bench.pick('Add pin')
  await press('Shift+ArrowUp', 'ControlOrMeta+d')
  await expect(bench.row('Pin')).toHaveCount(2)
  await bench.enter('Position', '100')
  await expect(bench.row('Pin, at 100 mm')).toBeVisible()
  await expect(bench.row('Clamp, at 100 mm')).toBeVisible()

  await bench.row('Pin, at 400 mm').click({ button: 'right' })
  await bench.expectAccessible()
  await bench.pick('Delete')
  await bench.select('tip')
  await press('Enter')
  await expect(bench.field('Reads')).toBeFocused()
  await bench.enter('Name', 'end')

  const { model, probes, studies } = await savedCase(app)
  expect(model.links[0].force.u).toBe('-(0.05 N/mm^3)*u^3')
  expect([model.loads[0].u, studies.steady.frequency]).toEqual(['(5 N)*cos(constructor*t)', 'constructor'])
  expect(model.supports.map(({ at }: { at: string }) => at)).toEqual([0, '100 mm', '100 mm'])
  expect(Object.keys(probes)).toEqual(['end'])

  const undo = page.getByRole('button', { name: /^Undo/ })
  for (let step = 0; step < 7; step++) await undo.click()
  await expect(undo).toBeDisabled()
  expect(await savedCase(app)).toEqual(strip())
  await press('ControlOrMeta+Shift+z')
  await expect(bench.row('constructor')).toBeVisible()
})
