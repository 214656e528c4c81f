import { existsSync, readdirSync, readFileSync, rmSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { readProject, writeProject } from '../../core/formats/project'
import { type App, expect, test } from './app'
import { strip, Workbench } from './workbench'

const projectAt = (Omega: string) =>
  writeProject({
    document: strip({ parameters: { k3: { value: 0 }, Omega: { value: Omega } } }),
    files: {},
    results: {},
  })
const savedOmega = (path: string) => readProject(readFileSync(path), path).project.document.parameters!.Omega.value
const draftsOf = ({ recovery }: App) => (existsSync(recovery) ? readdirSync(recovery) : [])

function keptText(app: App) {
  const heads = draftsOf(app).map((id) => join(app.recovery, id, 'draft.json'))
  return heads.map((head) => (existsSync(head) ? readFileSync(head, 'utf8') : '')).join()
}

async function setOmega(bench: Workbench, hertz: string) {
  await bench.select('Omega')
  await bench.enter('Value', hertz)
}

test('edits and results survive a crash, until they are saved or discarded', async ({ app }) => {
  const path = app.write('strip.vade', projectAt('22 Hz'))
  let bench = new Workbench(await app.launch(path))
  await bench.run('modes')
  await setOmega(bench, '25')
  await expect.poll(() => keptText(app)).toContain('25 Hz')
  await app.crash()

  bench = new Workbench(await app.launch())
  const offer = () => app.page.getByRole('region', { name: 'Unsaved work' })
  await expect(offer()).toContainText('Unsaved work on strip.vade was kept')
  await bench.expectAccessible()
  await offer().getByRole('button', { name: 'Recover' }).click()
  await expect(bench.row('Omega, 25 Hz')).toBeVisible()
  await bench.state('modes', 'up to date')
  await expect(offer()).toBeHidden()
  await expect(app.page).toHaveTitle(/^• strip.vade/)
  expect(savedOmega(path)).toBe('22 Hz')
  await app.menu('File', 'Save')
  await expect(bench.notices).toContainText('Saved strip.vade')
  expect([savedOmega(path), draftsOf(app)]).toEqual(['25 Hz', []])

  await setOmega(bench, '26')
  await expect.poll(() => keptText(app)).toContain('26 Hz')
  await app.menu('File', 'Close')
  await bench.answer("Don't save")
  await expect.poll(() => draftsOf(app)).toEqual([])

  await app.menu('File', 'Open recent', 'strip.vade')
  await setOmega(bench, '27')
  await expect.poll(() => keptText(app)).toContain('27 Hz')
  await app.crash()
  bench = new Workbench(await app.launch(path))
  await expect(bench.row('Omega, 25 Hz')).toBeVisible()
  await offer().getByRole('button', { name: 'Discard' }).click()
  await bench.answer('Discard')
  await expect(offer()).toBeHidden()
  expect(draftsOf(app)).toEqual([])
})

test('a file that changed on disk is neither overwritten nor reloaded without a question', async ({ app }) => {
  const path = app.write('strip.vade', projectAt('22 Hz'))
  const page = await app.launch(path)
  const bench = new Workbench(page)
  const question = page.getByRole('dialog', { name: 'strip.vade has changed on disk' })
  const comeBack = () => page.evaluate(() => dispatchEvent(new Event('focus')))
  await expect(bench.row('Omega, 22 Hz')).toBeVisible()

  app.write(path, projectAt('30 Hz'))
  await comeBack()
  await bench.answer('Reload')
  await expect(bench.row('Omega, 30 Hz')).toBeVisible()
  await expect(page).toHaveTitle(/^strip.vade/)

  await setOmega(bench, '31')
  app.write(path, projectAt('40 Hz'))
  await comeBack()
  await expect(question).toContainText('Reloading loses your unsaved changes')
  await bench.answer('Keep mine')
  await comeBack()
  await app.menu('File', 'Save')
  await expect(question).toContainText('Overwriting loses those changes')
  await bench.answer('Cancel')
  expect(savedOmega(path)).toBe('40 Hz')
  await app.menu('File', 'Save')
  await bench.answer('Overwrite')
  await expect.poll(() => savedOmega(path)).toBe('31 Hz')
  await expect(page).toHaveTitle(/^strip.vade/)

  // A new date alone is no change.
  utimesSync(path, 0, 0)
  await setOmega(bench, '32')
  await app.menu('File', 'Save')
  await expect.poll(() => savedOmega(path)).toBe('32 Hz')
  await expect(page).toHaveTitle(/^strip.vade/)

  app.write(path, projectAt('50 Hz'))
  await app.menu('File', 'Save')
  const copy = await app.chooseFile('copy.vade', () => bench.answer('Save as…'))
  await expect(bench.notices).toContainText('Saved copy.vade')
  expect([savedOmega(path), savedOmega(copy)]).toEqual(['50 Hz', '32 Hz'])

  rmSync(copy)
  await comeBack()
  await expect(bench.notices).toContainText('copy.vade is no longer on disk')
  await expect(page).toHaveTitle(/^• copy.vade/)
})
