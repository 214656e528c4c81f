import { expect, test } from './app'
import { drop } from './dropping'
import { strip, Workbench } from './workbench'

test('a table that could be read in two ways is corrected in its preview', async ({ app }) => {
  const page = await app.launchWith(strip())
  const bench = new Workbench(page)
  const dialog = page.getByRole('dialog')
  await expect(bench.row('modes')).toBeVisible()
  await drop(page, [app.write('log.txt', 'Bench 4\nt;F\ns;lbs\n0;1.250\n1;-9999\n2;2.500\n')])
  await expect(dialog).toContainText('"1.250" may hold a decimal mark or a thousands separator')
  await expect(dialog.getByRole('group', { name: 'The file’s first rows' })).toContainText('Bench 4')
  await expect(dialog.getByRole('button', { name: 'Import' })).toBeDisabled()
  await dialog.getByRole('combobox', { name: 'Decimal mark' }).selectOption('Comma')
  await expect(dialog).toContainText('"lbs", of F, is no known unit')
  for (const [label, text] of Object.entries({ 'Unit of F': 'lbf', 'No reading': '-9999' })) {
    await dialog.getByLabel(label).fill(text)
    await page.keyboard.press('Enter')
  }
  await expect(dialog.getByRole('gridcell')).toHaveText(['4', '0', '1250', '5', '1', '', '6', '2', '2500'])
  await bench.expectAccessible()
  await bench.answer('Import')
  await expect(bench.inspector.getByRole('group', { name: 'Preview' })).toContainText(/F \[lbf\].*1250/)

  await bench.button('View and correct…').click()
  await dialog.getByRole('combobox', { name: 'Decimal mark' }).selectOption('Point')
  await expect(dialog.getByRole('gridcell').nth(2)).toHaveText('1.25')
  await bench.answer('Apply')
  await expect(bench.inspector.getByRole('group', { name: 'Preview' })).toContainText('1.25')
  await page.keyboard.press('ControlOrMeta+z')
  await expect(bench.inspector.getByRole('group', { name: 'Preview' })).toContainText('1250')
})

test('a million rows are read aside, and only those in sight are drawn', async ({ app }) => {
  const page = await app.launchWith(strip())
  const bench = new Workbench(page)
  const dialog = page.getByRole('dialog')
  const rows = Array.from({ length: 1e6 }, (_, i) => `${i},${i === 654_321 ? 900 : i % 7}`)
  await expect(bench.row('modes')).toBeVisible()
  await drop(page, [app.write('long.csv', `t [s],x [mm]\n${rows.join('\n')}`)])
  await expect(dialog.getByRole('status')).toContainText('1,000,000 rows', { timeout: 60_000 })
  await dialog.getByRole('grid').press('End')
  await expect(dialog.getByRole('row').last()).toContainText('999999')
  expect(await dialog.getByRole('row').count()).toBeLessThan(60)
  // Thinning keeps the one spike, so the axis reaches it.
  await expect(dialog.getByRole('img', { name: 'The record against t' })).toContainText('1000')
  await bench.answer('Import')
  await expect(bench.inspector).toContainText('1,000,000 rows')
})

test('a fit is watched as it closes in, and its function is grey beyond the data', async ({ app }) => {
  const page = await app.launch()
  const bench = new Workbench(page)
  await page.getByRole('button', { name: /^Conductivity of a fire board/ }).click()
  // A quick fit would slip between two polls.
  const watched = page.evaluate(
    () =>
      new Promise((resolve) =>
        new MutationObserver(() => {
          const live = document.querySelector('[aria-label="The fit so far"]')
          if (live) resolve(live.textContent)
        }).observe(document.body, { childList: true, subtree: true }),
      ),
  )
  await bench.start('fit')
  expect(await watched).toContain('k[0] = 0.')
  await bench.state('fit', 'up to date')
  await expect(page.getByRole('figure', { name: 'The function k' })).toContainText('Beyond the data')
  await expect(bench.problems).toContainText(/bear on k only from 2\d(\.\d+)? °C to \d{3}(\.\d)? °C/)
  await page.getByRole('button', { name: 'Apply to the model' }).click()
  await expect(page.getByRole('dialog')).toContainText('k[6] is not identifiable')
  await bench.answer('Apply')
  await expect(bench.notices).toContainText('The model now has the fitted k')
})
