import { expect, test } from './app'
import { Viewing } from './viewing'
import { Workbench } from './workbench'

test('an oscillator is typed, mended, renamed and solved', async ({ app }) => {
  await app.launch()
  const { page } = app
  const [bench, viewing] = [new Workbench(page), new Viewing(app)]
  const line = (name: string) => page.getByRole('group', { name, exact: true })
  async function retype(label: string, text: string) {
    await page.getByLabel(label, { exact: true }).click()
    await page.keyboard.press('ControlOrMeta+a')
    await page.keyboard.type(text)
  }
  await page.getByRole('button', { name: /^New equations/ }).click()
  await expect(bench.tab('Charts')).toBeVisible()
  await expect(bench.tab('3D')).toBeHidden()

  await page.getByRole('toolbar', { name: 'Add to the equations' }).getByRole('button', { name: 'State' }).click()
  await expect(page.getByLabel('Name of y2')).toBeFocused()
  await page.keyboard.type('speed')
  await page.keyboard.press('Tab')
  await page.keyboard.type('-mu*y/(k +')
  await expect(line('speed').getByRole('alert')).toBeVisible()
  await page.keyboard.type(' 3)')
  await expect(line('speed').getByRole('alert')).toContainText('Unknown name "mu"')
  await expect(line('speed').locator('mfrac .fault')).toHaveText('μ')
  await page.keyboard.press('Enter')
  await line('speed').getByRole('button', { name: 'Parameter mu' }).click()
  await expect(line('speed').getByRole('alert')).toBeHidden()

  await retype('Rate of y', 'sp')
  await page.getByRole('option', { name: /^speed/ }).click()
  await page.keyboard.press('Enter')
  await retype('Name of y', 'k\n')
  await expect(line('y').getByRole('alert')).toContainText('is taken')
  await retype('Name of y', 'x\n')
  await expect(page.getByLabel('Rate of speed')).toHaveValue('-mu*x/(k + 3)')

  await bench.add('Algebraic variables')
  await retype('Formula of Constraint 1', 'x - 1\n')
  await expect(line('Constraint 1').getByRole('alert')).toContainText('determines no algebraic variable')
  await retype('Rate of speed', 'z\n')
  await expect(line('Constraint 1')).toContainText('index is 3')
  await retype('Rate of speed', '-mu*x/(k + 3)\n')
  await retype('Formula of Constraint 1', 'z - 2*x\n')
  await bench.expectAccessible()

  await bench.run('transient')
  await expect(viewing.chart('Phase portrait')).toBeVisible()
  await page.getByLabel('Portrait up').selectOption('z')
  await viewing.tab('Table')
  expect(await viewing.value('z.final')).toBeCloseTo(2 * Math.cos(2.5), 4)

  await viewing.tab('Sketch')
  await retype('Rate of x', 'x^2\n')
  await retype('Rate of speed', '1\n')
  await bench.start('transient')
  await bench.state('transient', 'failed')
  await page.getByRole('button', { name: 'Show', exact: true }).click()
  await viewing.tab('Charts')
  await expect(viewing.banner).toContainText('stopped at t = 1.')
  await expect(viewing.chart('speed over time')).toBeVisible()
})

test('the pendulum is typeset, and swings', async ({ app }) => {
  await app.launch()
  const { page } = app
  const [bench, viewing] = [new Workbench(page), new Viewing(app)]
  await page.getByRole('button', { name: /^Pendulum/ }).click()
  await bench.select('Constraint 1')
  await expect(page.getByRole('group', { name: 'Constraint 1' }).locator('mfrac')).toBeInViewport()
  await bench.run('swing')
  await expect(viewing.chart('F over time')).toBeVisible()
})
