import { expect, test } from './app'
import { Workbench } from './workbench'

test('the manual is read and searched beside a project', async ({ app }) => {
  const page = await app.launch()
  const bench = new Workbench(page)
  const manual = page.getByRole('region', { name: 'Manual' })
  await page.getByRole('button', { name: 'Rotor with two discs' }).click()

  await page.keyboard.press('F1')
  await expect(manual.getByRole('searchbox')).toBeFocused()
  await page.keyboard.type('flags extrapolated python')
  await expect(manual.getByRole('link').first()).toHaveText('Flags')
  await page.keyboard.press('Enter')
  await expect(manual.getByRole('heading', { name: 'Flags' })).toBeInViewport()

  await manual.getByRole('button', { name: 'Contents' }).click()
  await manual.getByRole('link', { name: /^Tutorial.*vademecum that/ }).click()
  await expect
    .poll(() =>
      manual
        .getByRole('img')
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBeGreaterThan(0)
  await bench.expectAccessible()
  await manual.getByRole('link', { name: 'results', exact: true }).click()
  await expect(manual.getByRole('heading', { name: 'Exploring a vademecum' })).toBeInViewport()
  await manual.getByRole('button', { name: 'Back' }).click()
  await expect(manual.getByRole('heading', { name: /^Tutorial/ })).toBeFocused()

  await app.menu('Help', 'Verification')
  await manual.getByRole('button', { name: 'Widen' }).click()
  await expect(manual.getByRole('row', { name: /Hertz/ })).toContainText('met')
  await page.keyboard.press('Escape')
  await expect(manual).toBeHidden()
})
