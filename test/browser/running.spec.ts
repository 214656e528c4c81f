import { execFileSync } from 'node:child_process'
import { expect, test } from './app'
import { savedCase } from './sketching'
import { Viewing } from './viewing'
import { strip, Workbench } from './workbench'

test('an edit outdates the results that depend on it, and only those', async ({ app }) => {
  const page = await app.launchWith(strip())
  const bench = new Workbench(page)

  await bench.run('steady')
  await expect(bench.tab('3D')).toHaveAttribute('aria-selected', 'true')
  await expect(bench.jobs).toContainText(/steady\s*Done/)
  await bench.tab('Table').click()
  await page.keyboard.press('ControlOrMeta+Shift+Enter')
  await bench.state('modes', 'up to date')
  // 1.8751² / (2π L²) · h √(E / 12ρ)
  await expect.poll(() => new Viewing(app).value('1')).toBeCloseTo(26.11, 2)

  await bench.select('k3')
  await bench.enter('Value', '0.06')
  await bench.state('steady', 'outdated')
  await bench.state('modes', 'up to date')
  await page.keyboard.press('ControlOrMeta+z')
  await bench.state('steady', 'up to date')

  await bench.select('modes')
  await bench.enter('Name', 'natural')
  await bench.state('natural', 'up to date')
  await bench.select('Segment 1')
  await bench.enter('Height', '6')
  await bench.state('natural', 'outdated')
  await bench.state('steady', 'outdated')
})

test('a study with errors points to them instead of solving', async ({ app }) => {
  const document = strip()
  document.model.links[0].force.u = '-k4*u^3'
  const page = await app.launchWith(document)
  const bench = new Workbench(page)

  await bench.start('steady')
  await expect(bench.notices).toContainText('steady was not run')
  await expect(bench.field('Along u')).toBeFocused()
  await expect(bench.jobs.getByRole('listitem')).toHaveCount(0)
  await bench.enter('Along u', '-k3*u^3')

  await bench.select('Clamp')
  await bench.enter('Position', '450')
  await bench.select('modes')
  await bench.problems.getByRole('button', { name: 'Clamp › Position' }).click()
  await expect(bench.field('Position')).toBeFocused()
  await bench.enter('Position', '0')

  await bench.select('steady')
  await bench.enter('Harmonics', '1')
  await bench.run('steady')
  await expect(bench.problems).toContainText(/1 warning.*harmonics/)
})

test('a job can be cancelled, and a solver that dies costs one job', async ({ app }) => {
  const long = { kind: 'vademecum', of: 'steady', over: ['k3', 'Omega'], samples: 3000, tolerance: 1e-12 }
  const document = strip({ studies: { ...strip().studies, long } })
  Object.assign(document.parameters.Omega, { range: ['5 Hz', '25 Hz'] })
  const page = await app.launchWith(document)
  const bench = new Workbench(page)

  await bench.start('long')
  await expect(bench.jobs.getByRole('img', { name: /^Residual, now \d/ })).toBeVisible({ timeout: 60_000 })
  await bench.select('k3')
  await bench.enter('Name', 'hardening')
  await bench.state('long', 'running')
  await bench.jobs.getByRole('button', { name: 'Cancel long' }).click()
  await expect(bench.jobs).toContainText('Cancelled')
  await bench.state('long', 'not run')

  await bench.start('long')
  await expect(bench.jobs.getByRole('progressbar')).toBeVisible()
  const solvers = execFileSync('pgrep', ['-P', String(app.pid), '-f', 'solver.js'], { encoding: 'utf8' })
  for (const pid of solvers.trim().split('\n')) process.kill(Number(pid), 'SIGKILL')
  await bench.state('long', 'failed')
  await expect(bench.jobs).toContainText('The system stopped the solver')
  await bench.expectAccessible()

  await bench.run('modes')
  expect((await savedCase(app)).model.links[0].force.u).toBe('-hardening*u^3')
})
