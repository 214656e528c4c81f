import { expect, test } from './app'
import { Workbench } from './workbench'

test('a table of runs becomes a vademecum in a project with no model', async ({ app }) => {
  const page = await app.launch()
  const bench = new Workbench(page)
  const runs = [800, 900, 1000, 1100, 1200].flatMap((L) => [10, 12, 15, 18, 20].map((F) => [L, F, (F * L ** 3) / 1e9]))
  app.write('runs.csv', ['L [mm],F [kN],sag [mm]', ...runs].join('\n'))
  await page.getByRole('button', { name: 'New beam' }).click()
  await app.chooseFile('runs.csv', () => bench.add('Data'))
  await bench.answer('Import')
  await bench.add('Studies', 'Vademecum')
  await bench.inspector.getByRole('group', { name: 'Over' }).getByRole('checkbox', { name: 'F' }).check()
  await bench.run('vademecum')
  await expect(page.getByRole('status', { name: 'sag' })).toHaveText(/^(15(\.0*)? mm|0\.0150* m)/)
  await page.getByRole('slider', { name: 'F', exact: true }).press('End')
  await expect(page.getByRole('status', { name: 'sag' })).toHaveText(/^(20(\.0*)? mm|0\.020* m)/)
  // It is the only study that needs a beam.
  await bench.select('modes')
  await page.keyboard.press('Delete')
  await expect(bench.problems).toContainText('None.')
})
