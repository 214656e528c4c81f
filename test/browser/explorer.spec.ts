import { writePxdmf } from '../../core/formats/pxdmf/write'
import { writeVdm } from '../../core/formats/vdm'
import { flagsAt, valueAt } from '../../core/vademecum'
import { awkward, madeUp } from '../core/formats/made-up'
import { cantilever, steady } from '../renderer/results/cases'
import { expect, test } from './app'
import { Viewing } from './viewing'
import { Workbench } from './workbench'

const explore = (view: Viewing, label: string) =>
  view.page.getByRole('combobox', { name: 'Explore' }).selectOption({ label })
const reading = async (view: Viewing, name: string) =>
  parseFloat(await view.page.getByRole('status', { name, exact: true }).innerText())

test('a .vdm is verified, explored and searched', async ({ app }) => {
  const chart = { kind: 'vademecum', of: 'steady', over: ['F', 'd'], outputs: ['tip.max'], samples: 40 }
  const built = await Viewing.solved(app, cantilever({ chart, steady }, undefined, '0'))
  await built.exported('bare.vdm', false)
  await built.exported('chart.vdm')
  await app.chooseFile('chart.vdm', () => app.menu('File', 'Open…'))
  const { page } = app
  await new Workbench(page).answer("Don't save")
  // The project shows the same sliders until the file has taken its place.
  await expect(page.getByRole('tree')).toBeHidden()
  const view = new Viewing(app)
  const tip = await reading(view, 'tip.max')

  await view.button('Verify here').click()
  expect((await reading(view, 'True tip.max')) / tip).toBeCloseTo(1, 2)
  await expect(view.chart('Probes over one period')).toContainText('tip, true solve')
  await view.button('True solve in 3D').click()
  await expect(page.locator('.viewport')).toContainText('True solve at F = 40 N')

  await explore(view, 'Response surface')
  const surface = view.chart('tip.max over F and d')
  await page.mouse.click(...(await view.pointAt(surface.locator('image'), 0.997, 0.5)))
  await expect(page.getByLabel('Value of F')).toHaveValue('80')
  await expect(surface.getByRole('tooltip')).toContainText('F = 80 N, d = 30 mm')
  expect((await reading(view, 'tip.max')) / tip).toBeCloseTo(2, 2)
  await expect(page.getByRole('status', { name: 'Verification' })).toBeHidden()

  await explore(view, 'Separated modes')
  await expect(page.locator('.viewport')).toContainText('Separated mode 1 of displacement')
  await expect(view.chart('Functions of F')).toContainText('Normalised')

  // The response is proportional to the load, so it has the load's relative spread.
  await explore(view, 'Sensitivity and spread')
  await view.type('Value of F', '40')
  await page.getByLabel('Distribution of d').selectOption({ label: 'At the slider' })
  await page.getByLabel('Distribution of F').selectOption({ index: 1 })
  await view.type('Spread of F', '4 N')
  expect((await reading(view, 'Standard deviation')) / tip).toBeCloseTo(0.1, 2)
  await view.type('Spread of F', '20 N')
  await expect(page.getByText('of the samples lie outside the ranges')).toBeVisible()
  await new Workbench(page).expectAccessible()

  await explore(view, 'Best design')
  await page.getByLabel('Aim').selectOption({ label: 'Maximise' })
  await page.getByLabel('Goal').selectOption({ label: 'F (parameter)' })
  await page.getByRole('checkbox', { name: 'd', exact: true }).uncheck()
  await view.button('Add a limit').click()
  await view.type('Limit 1', `${1.5 * tip} mm`)
  await view.button('Search').click()
  await expect(page.getByRole('status', { name: 'Outcome of the search' })).toContainText('best design found')
  expect(Number(await page.getByLabel('Value of F').inputValue()) / 60).toBeCloseTo(1, 2)
  await new Workbench(page).expectAccessible()

  await app.chooseFile('bare.vdm', () => app.menu('File', 'Open…'))
  await expect(view.button('Verify here')).toBeDisabled()
  expect(await reading(view, 'tip.max')).toBe(tip)
})

test('flagged regions show, names stay text, and a PXDMF file opens', async ({ app }) => {
  const vademecum = madeUp()
  const [x] = Array.from({ length: 20 }, (_, i) => valueAt(vademecum.parameters[0], i / 20)).filter((x) =>
    flagsAt(vademecum, [x, 1e4]).includes('jump'),
  )
  const page = await app.launch(app.write('a.vdm', writeVdm(vademecum)))
  const view = new Viewing(app)
  await view.tab('Charts')
  await view.type('Value of L', `${x} m`)
  await expect(view.banner).toContainText('jumps between branches')
  await expect(page.getByText('In a flagged region')).toBeVisible()
  await expect(view.chart('against L')).toContainText('Dashed: flagged')
  await explore(view, 'Response surface')
  await expect(view.chart('over L and __proto__')).toContainText('Striped: flagged')
  await expect(page.getByRole('heading', { level: 2 })).toHaveText(awkward)

  app.write('a.pxdmf', writePxdmf(vademecum))
  await app.chooseFile('a.pxdmf', () => app.menu('File', 'Open…'))
  await expect(page.getByText('The error is unknown')).toBeVisible()
  await expect(page.getByRole('slider', { name: 'L', exact: true })).toBeVisible()
})
