import { expect, test } from './app'
import { Viewing } from './viewing'
import { Workbench } from './workbench'

test('the shock mount is proved, and judged again on a new limit', async ({ app }) => {
  await app.launch()
  const { page } = app
  const [bench, viewing] = [new Workbench(page), new Viewing(app)]
  const picture = await app.pictures('enclosure')
  const verdicts = page.getByRole('list', { name: 'Verdicts' }).getByRole('listitem')
  await page.getByRole('button', { name: /^Shock mount/ }).click()
  await bench.run('proof')
  await expect(verdicts).toHaveText([/proved.*x < 50 mm/, /violated.*force < 1 kN.*t = [\d.]+ s/])
  for (const title of ['x over time', 'Phase plane', 'Width of the bounds'])
    await expect(viewing.chart(title)).toBeAttached()
  await bench.expectAccessible()
  await picture('tubes')

  await viewing.chart('Width of the bounds').scrollIntoViewIfNeeded()
  await picture('phase-plane')

  await bench.enter('Requirement 2', 'force < 1.5 kN')
  await bench.enter('New requirement', 'speed > -2')
  await expect(bench.inspector).toContainText('"speed" is no state')
  await bench.enter('New requirement', 'v > -2')
  await expect(bench.field('Requirement 3')).toHaveValue('v > -2 m/s')
  await bench.button('Open requirement 2').click()
  await expect(bench.field('Stays below')).toHaveValue(/^1\.5 kN|^1500/)
  await expect(viewing.banner).toContainText('Outdated')
  await viewing.button('Run again').click()
  await expect(verdicts).toHaveText([/x </, /proved.*force < 1\.5 kN/, /proved.*v > -2 m\/s/], { timeout: 30_000 })
  await viewing.tab('Table')
  await expect(page.getByRole('row').filter({ hasText: 'v.initial' })).toContainText(/0\.899999.*1\.10001/)
})

test('a proof that stops says when and why, and keeps its tube', async ({ app }) => {
  const viewing = await Viewing.solved(app, {
    format: 1,
    model: {
      kind: 'equations',
      states: { y: { rate: -1, initial: 1 } },
      algebraic: { z: { within: [0, 2] } },
      constraints: ['z^2 - y'],
    },
    studies: { proof: { kind: 'enclosure', until: 2, requirements: [{ output: 'y', below: 80 }] } },
  })
  await expect(viewing.banner).toContainText(/stopped at t = 0\.99.*singular/)
  await viewing.tab('Charts')
  await expect(viewing.chart('z over time')).toBeVisible()
  await expect(app.page.getByRole('list', { name: 'Verdicts' })).toContainText(/undecided.*y < 80/)
})
