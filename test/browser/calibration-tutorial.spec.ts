import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from './app'
import { drop } from './dropping'
import { Workbench } from './workbench'

// The steps of docs/tutorial-calibration.md.
test('the rotor rig is calibrated from its orbit files', async ({ app }) => {
  test.setTimeout(180_000)
  const page = await app.launchWith(JSON.parse(readFileSync('resources/tutorials/rig.json', 'utf8')))
  const bench = new Workbench(page)
  const picture = await app.pictures('calibration')
  const estimates = page.getByRole('region', { name: 'Estimates' })
  const row = (name) =>
    estimates
      .getByRole('table', { name: 'Estimates' })
      .getByRole('row')
      .filter({ has: page.getByRole('rowheader', { name, exact: true }) })
  const unknown = (name) =>
    bench.inspector.getByRole('group', { name: 'Unknowns' }).getByRole('checkbox', { name, exact: true })
  const chart = (name) => page.getByRole('figure', { name, exact: true })
  const show = (topic) =>
    page.getByRole('region', { name: 'Charts' }).getByRole('combobox', { name: 'Show' }).selectOption(topic)

  await test.step('bring in the records', async () => {
    await expect(bench.row('steady')).toBeVisible()
    await drop(
      page,
      [900, 1100, 1250, 1400].map((rpm) => resolve(`resources/examples/rig-${rpm}rpm.csv`)),
    )
    await expect(page.getByRole('dialog')).toContainText('192 rows, 3 columns')
    await expect(page.getByLabel('Unit of x')).toHaveValue('µm')
    await picture('preview')
    await bench.answer('Import all 4')
    await expect(bench.row('rig-1400rpm')).toBeVisible()
  })

  await test.step('say what is unknown, and what was measured', async () => {
    await bench.add('Studies', 'Calibration')
    for (const name of ['kx', 'ky', 'c', 'me']) await unknown(name).check()
    await bench.button('rig-1250rpm · 1250 rpm').click()
    await expect(bench.field('Column for y').locator(':checked')).toHaveText('y [µm]')
    await bench.field('Fitted').uncheck()
    const plot = bench.inspector.getByRole('img', { name: 'The record against t' })
    const box = (await plot.boundingBox())!
    await page.mouse.move(box.x + 0.45 * box.width, box.y + 60)
    await page.mouse.down()
    await page.mouse.move(box.x + 0.9 * box.width, box.y + 60, { steps: 4 })
    await page.mouse.up()
    await expect(bench.field('From')).toHaveValue(/^[45]\d$/)
    await picture('experiment')
    await bench.button('Back to fit').click()
  })

  await test.step('fit', async () => {
    await bench.run('fit')
    await expect(row('kx')).toBeVisible()
    for (const [name, truth] of Object.entries({ kx: 18, ky: 31, c: 90, me: 3.1 })) {
      const [value, , stderr] = (await row(name).getByRole('cell').allInnerTexts()).map(Number)
      expect(Math.abs(value - truth), name).toBeLessThan(3 * stderr)
      expect(stderr, name).toBeLessThan(0.02 * truth)
    }
    await expect(estimates).toContainText(/Check on rig-1250rpm, which was not fitted: (9\d|100) %/)
    await expect(chart('Orbit, rig-1100rpm')).toContainText('Fitted')
    await picture('fit')
    await page.getByRole('combobox', { name: 'Record' }).selectOption('rig-900rpm')
    await expect(chart('x, rig-900rpm')).toContainText('95 % confidence band')
    await show('Residuals')
    await expect(chart('Residuals of x, rig-900rpm')).toContainText('95 % prediction band')
    await bench.expectAccessible()
  })

  await test.step('ask for what the data cannot tell', async () => {
    await unknown('r').check()
    await bench.run('fit')
    await expect(row('r')).toContainText('not identifiable')
    await expect(row('kx')).not.toContainText('not identifiable')
    await expect(estimates).toContainText(/The data leave free: (me|r) .* with (me|r) /)
    await estimates.getByRole('button', { name: 'Apply to the model' }).click()
    await expect(page.getByRole('dialog')).toContainText('me is not identifiable')
    await bench.answer('Cancel')
    await unknown('r').uncheck()
  })

  await test.step('count the radius as an uncertain input', async () => {
    await bench.button('Add to Uncertain inputs').click()
    await bench.pick('r$')
    await bench.inspector.getByRole('group', { name: 'Uncertain inputs' }).getByLabel('r', { exact: true }).fill('0.2')
    await page.keyboard.press('Enter')
    await bench.field('Profile likelihoods').check()
    await bench.enter('Monte Carlo trials', process.env.VADE_SCREENSHOTS ? '50' : '10')
    await bench.run('fit')
    await show('Uncertainty')
    await expect(estimates.getByRole('table', { name: 'Correlations' })).toBeVisible()
    // The radius is known to 0.5 %, and the mass can be known no better.
    expect(Number(await row('me').getByRole('cell').nth(4).innerText())).toBeCloseTo(0.005 * 3.1, 2)
    await expect(chart('Uncertainty budget')).toContainText('Noise')
    await expect(chart('Profile of kx')).toContainText('95 % interval')
    await expect(page.getByRole('figure', { name: /^me in \d+ Monte Carlo trials/ })).toBeAttached()
    await picture('uncertainty')
  })

  await test.step('apply, and undo', async () => {
    await estimates.getByRole('button', { name: 'Apply to the model' }).click()
    await expect(bench.row('kx')).toContainText(/1[78]\.\d+ N\/mm/)
    await page.keyboard.press('ControlOrMeta+z')
    await expect(bench.row('kx')).toContainText('25 N/mm')
    await bench.state('fit', 'up to date')
  })
})
