import { expect, test } from './app'
import { Viewing } from './viewing'
import { Workbench } from './workbench'

test('intrusive PGD converges in sight, is verified, and hands over to sparse PGD in one click', async ({ app }) => {
  test.setTimeout(120_000)
  const page = await app.launch()
  const [view, bench, picture] = [new Viewing(app), new Workbench(page), await app.pictures('intrusive')]
  const method = bench.inspector.getByRole('combobox', { name: 'Method' })
  const plot = bench.inspector.getByRole('img', { name: 'Residual against modes' })

  await test.step('build it', async () => {
    await page.getByRole('button', { name: 'Quenched plate' }).click()
    await bench.select('cooling')
    await expect(method.locator('option:checked')).toHaveText(/Intrusive PGD/)
    await bench.inspector.getByRole('button', { name: 'Run' }).click()
    // At each frame, since the run is short.
    await page.waitForFunction(() => /Residual .* modes?\s+(Memory: .*\s+)?Stop/.test(document.body.innerText))
    await expect(plot).toBeVisible()
    await expect(page.getByText(/^Estimated error/).first()).toBeVisible({ timeout: 60_000 })
    await expect(bench.inspector).toContainText(/Residual .* with \d+ modes/)
    await expect(bench.problems).toContainText('None.')
  })

  await test.step('verify a point', async () => {
    await view.type('Value of k', '21')
    await page.getByRole('slider', { name: 'h', exact: true }).press('End')
    await view.button('Verify here').click()
    const verdict = page.getByText(/The true solve differs by/)
    await expect(verdict).toBeVisible({ timeout: 30_000 })
    expect(Number(/([\d.e-]+)\s%/.exec(await verdict.innerText())[1])).toBeLessThan(0.01)
    await bench.tab('Charts').click()
    await view.chart('Residual against modes').scrollIntoViewIfNeeded()
    await picture('verified')
  })

  await test.step('make it nonlinear, and take the offer', async () => {
    await bench.select('steel')
    await bench.enter('Conductivity', 'k*(1.2 - T/(3000 K))')
    await expect(bench.problems).toContainText('makes the equations nonlinear in T')
    await bench.select('cooling')
    await expect(bench.inspector.getByRole('button', { name: 'Use sparse PGD' })).toBeVisible()
    await picture('offer')
    await bench.problems.getByRole('button', { name: 'Use sparse PGD', exact: true }).click()
    await expect(method.locator('option:checked')).toHaveText(/Sparse PGD/)
    await expect(bench.problems).toContainText('None.')
    await method.selectOption({ label: 'Intrusive PGD: no solves' })
    await expect(bench.problems).toContainText('cannot separate')
  })
})
