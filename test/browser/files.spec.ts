import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { expect, test } from './app'
import { strip, Workbench } from './workbench'

test('nothing unsaved is lost or overwritten without a question', async ({ app }) => {
  test.skip(app.native, "The window's own file dialog is for browsers.")
  mkdirSync(app.path('runs'))
  app.write('runs/old.vade', 'not a project')
  const page = await app.launchWith(strip())
  const bench = new Workbench(page)
  const dialog = page.getByRole('dialog').first()

  await bench.select('Omega')
  await bench.enter('Value', '25')
  await expect(page).toHaveTitle(/^• case.json/)
  await app.menu('File', 'Close')
  await bench.answer('Cancel')
  await expect(bench.row('Omega, 25 Hz')).toBeVisible()

  await app.menu('File', 'Close')
  await bench.answer('Save')
  await dialog.getByRole('option', { name: 'runs' }).dblclick()
  await dialog.getByRole('option', { name: 'old.vade' }).click()
  await bench.expectAccessible()
  await bench.answer('Save')
  await expect(page.getByRole('dialog', { name: 'Replace old.vade?' })).toBeVisible()
  await bench.answer('Cancel')
  await dialog.getByLabel('File name').fill('new')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('heading', { name: 'Examples' })).toBeVisible()
  expect(readFileSync(app.path('runs/old.vade'), 'utf8')).toBe('not a project')
  expect(existsSync(app.path('runs/new.vade'))).toBe(true)

  await page.getByRole('region', { name: 'Recent files' }).getByRole('button', { name: 'new.vade' }).click()
  await expect(bench.row('Omega, 25 Hz')).toBeVisible()
  await page.keyboard.press('ControlOrMeta+o')
  await dialog.getByRole('option', { name: 'old.vade' }).dblclick()
  await expect(page.getByRole('dialog', { name: 'old.vade cannot be opened' })).toBeVisible()
  await bench.answer('OK')

  const exported = await app.chooseFile('exported.json', () => app.menu('File', 'Export case'))
  await expect(bench.notices).toContainText('Saved exported.json')
  expect(JSON.parse(readFileSync(exported, 'utf8')).parameters.Omega.value).toBe('25 Hz')
})

test("files outside a case's folder are read only with consent", async ({ app }) => {
  mkdirSync(app.path('inner'))
  app.write('outside.csv', 'x,y\n0,1\n1,2\n')
  app.write('inner/case.json', strip({ data: { record: { file: '../outside.csv' } } }))
  const page = await app.launch('inner/case.json')
  const bench = new Workbench(page)

  await expect(page.getByRole('dialog')).toContainText('outside.csv')
  await page.keyboard.press('Enter')
  await bench.select('record')
  await expect(bench.inspector.getByRole('alert')).toContainText('is missing')

  await app.menu('File', 'Open recent', 'case.json')
  await bench.answer('Read them')
  await expect(bench.inspector.getByRole('heading', { name: 'Project' })).toBeVisible()
  await bench.select('record')
  await expect(bench.inspector).toContainText('2 rows, 2 columns')
})

test('the case can be rescued when the host is lost', async ({ app }) => {
  test.skip(app.native, 'In Electron the window ends with its host.')
  const page = await app.launchWith(strip())
  const bench = new Workbench(page)
  await bench.select('Omega')
  await bench.enter('Value', '25')

  process.kill(app.pid!, 'SIGKILL')
  await expect(page.getByRole('alert')).toContainText('The connection to Vademecum is lost')
  const download = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Download the case' }).click()
  expect(JSON.parse(readFileSync(await (await download).path(), 'utf8')).parameters.Omega.value).toBe('25 Hz')
})
