import { readdirSync } from 'node:fs'
import { cantilever } from '../host/cantilever'
import { startSlurm, whyNoSlurm } from '../host/one-node-slurm'
import { expect, test } from './app'
import { Viewing } from './viewing'
import { Workbench } from './workbench'

function scattered() {
  const over = {
    L: { from: '500 mm', to: '1500 mm' },
    F: { from: '1 N', to: '100 N', scale: 'log' },
    E: ['70 GPa', '110 GPa', '210 GPa', '-1 GPa'],
  }
  const scan = { kind: 'sweep', of: 'bend', over, design: { method: 'sobol', runs: 32 } }
  return cantilever({ units: 'mm-N-MPa', studies: { scan, bend: { kind: 'static' } } })
}

test('a design grows from the cache, and a line of its parallel coordinates opens its run', async ({ app }) => {
  const viewing = await Viewing.solved(app, scattered())
  const { page } = viewing
  const bench = new Workbench(page)
  await expect(viewing.banner).toContainText('8 of 32 runs failed')
  await bench.select('scan')
  await bench.enter('Runs', '64')
  await bench.start('scan')
  await expect(bench.jobs).toContainText('32 of 64 runs were reused')

  await viewing.tab('Charts')
  await expect(viewing.chart('tip against L')).toBeVisible()
  const parallel = viewing.chart('Parallel coordinates')
  await page.mouse.click(...(await viewing.pointAt(parallel, 0.73, 0.78)))
  await expect(page.getByText(/^Run \d+ of 64$/)).toBeVisible()
  await expect(viewing.canvas).toBeVisible()

  await app.menu('Run', 'Clear the cache of runs')
  await expect(bench.notices).toContainText('Cleared the cache')
  await app.menu('Run', 'Clear the cache of runs')
  await expect(bench.notices).toContainText('The cache of runs is empty')
})

test('a sweep goes to Slurm with the settings of the window, and is cancelled there', async ({ app }) => {
  const reason = await whyNoSlurm()
  test.skip(!!reason, reason)
  const slurm = await startSlurm()
  Object.assign(process.env, slurm.env)
  try {
    const page = await app.launchWith(scattered())
    const bench = new Workbench(page)
    const dialog = page.getByRole('dialog')
    await app.menu('Run', 'Cores and cluster')
    await dialog.getByLabel('Solve runs on').selectOption('A Slurm cluster')
    await dialog.getByLabel('Shared folder').fill(app.folder)
    await dialog.getByLabel('Tasks').fill('2')
    await dialog.getByLabel('Partition').fill('short')
    await dialog.getByLabel('More for sbatch').fill('hold')
    await expect(dialog.getByRole('alert')).toContainText('Write it as in --partition=short')
    await dialog.getByLabel('More for sbatch').fill('--hold')
    await bench.expectAccessible()
    await dialog.getByLabel('Tasks').press('Enter')

    await bench.start('scan')
    await expect(bench.jobs).toContainText('0 running, 2 waiting (JobHeldUser)')
    await page.getByRole('button', { name: 'Cancel scan' }).click()
    await expect.poll(() => slurm.tasks()).toEqual([])
    await expect.poll(() => readdirSync(app.folder)).toEqual(['case.json'])

    await bench.start('scan')
    await expect.poll(() => slurm.tasks()).toHaveLength(2)
    for (const id of slurm.tasks()) slurm.call('scontrol', 'release', id)
    await expect(bench.jobs).toContainText('8 of 32 runs failed', { timeout: 40_000 })
  } finally {
    delete process.env.SLURM_CONF
    await slurm.stop()
  }
})
