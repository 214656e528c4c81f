import { readFileSync } from 'node:fs'
import { expect, test } from './app'
import { Viewing } from './viewing'
import { Workbench } from './workbench'

/** Hertz's peak pressure in MPa, under a steel cylinder of radius 25 mm and length 10 mm on steel. */
const hertz = (load: number) => Math.sqrt(((load / 10) * 210_000) / (2 * (1 - 0.3 ** 2)) / (Math.PI * 25))

test('a contact vademecum over friction and load, as a page with no host', async ({ app }) => {
  test.setTimeout(180_000)
  let page = await app.launch()
  let view = new Viewing(app)
  const bench = new Workbench(page)
  let picture = await app.pictures('vademecum')
  const choose = (name: string, label: string) =>
    page.getByRole('combobox', { name, exact: true }).selectOption({ label })
  const slider = (name: string) => page.getByRole('slider', { name, exact: true })
  async function reading(name: string) {
    await choose('Output', name)
    return parseFloat(await page.getByRole('status', { name, exact: true }).innerText())
  }
  async function expectClosedForms(mu: number, load: number) {
    expect(Math.abs((await reading('peak.final')) / hertz(load) - 1)).toBeLessThan(0.015)
    expect((await reading('drag.final')) / (-mu * load)).toBeCloseTo(1, 3)
  }

  await test.step('build it', async () => {
    await page.getByRole('button', { name: 'Sliding pad' }).click()
    await bench.add('Studies', 'Vademecum')
    await bench.enter('Samples', '24')
    await bench.run('vademecum')
    await expectClosedForms(0.25, 3000)
  })

  await test.step('verify a point', async () => {
    await view.type('Value of mu', '0.33')
    await view.type('Value of P', '4.2 kN')
    await choose('Output', 'peak.final')
    await choose('Against', 'P')
    await view.button('Verify here').click()
    const solved = page.getByRole('status', { name: 'True peak.final' })
    await expect(solved).toBeVisible({ timeout: 60_000 })
    expect(parseFloat(await solved.innerText()) / (await reading('peak.final'))).toBeCloseTo(1, 2)
    await expect(view.chart('peak.final against P')).toContainText('True solves')
    await picture('verified')
  })

  await test.step('export it without its model, and quit', async () => {
    await view.exported('pad.html', false)
    await view.saved('pad.vade', () => app.menu('File', 'Save'))
    await app.quit()
  })

  await test.step('drive the page', async () => {
    page = await app.browse('pad.html')
    view = new Viewing(app)
    picture = await app.pictures('vademecum')
    await expect(page).toHaveTitle('Sliding pad')
    await expect(page.getByText(/Error .* on \d+ held-out solves/)).toBeVisible()
    await expect(view.button('Verify here')).toBeHidden()
    await expectClosedForms(0.25, 3000)
    await slider('Time').press('End')
    await view.redraws(() => view.drag(slider('P'), 0.34, 1.05))
    await slider('mu').press('End')
    await expectClosedForms(0.4, 5000)
    await view.type('Value of P', '6000')
    await expect(view.banner).toContainText('Extrapolated')
    await view.type('Value of P', '3000')
  })

  await test.step('find the most load that a drag of 1 kN can move', async () => {
    await view.type('Value of mu', '0.25')
    await choose('Explore', 'Best design')
    await choose('Aim', 'Maximise')
    await choose('Goal', 'P (parameter)')
    await page.getByRole('checkbox', { name: 'mu' }).uncheck()
    await view.button('Add a limit').click()
    await choose('Quantity of limit 1', 'drag.final')
    await choose('Side of limit 1', 'at least')
    await view.type('Limit 1', '-1 kN')
    await view.button('Search').click()
    expect(Number(await page.getByLabel('Value of P').inputValue()) / 4000).toBeCloseTo(1, 3)
    await picture('page')

    const download = page.waitForEvent('download')
    await view.choose(view.chart('drag.final over mu and P').getByRole('button', { name: 'Save chart' }), 'Save as CSV')
    expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/mu.*P \[N\],drag.final \[N\]/)
  })
})
