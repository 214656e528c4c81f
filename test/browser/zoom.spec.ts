import { expect, test } from './app'
import { Viewing } from './viewing'
import { Workbench } from './workbench'

/** y = t·sin(20t), in more samples than a chart draws. */
const swelling = {
  format: 1,
  model: { kind: 'equations', states: { y: { rate: 'sin(20*t) + 20*t*cos(20*t)', initial: 0 } } },
  studies: { run: { kind: 'transient', until: 10, samples: 8000 } },
}

test('a chart is zoomed by pointer and keys, and its cursor and its files follow', async ({ app }) => {
  const view = await Viewing.solved(app, swelling)
  const { page } = view
  await view.tab('Charts')
  const chart = page.getByRole('figure').first()
  const reset = view.button('Reset the zoom')
  const tick = (text: string) => chart.getByText(text, { exact: true })
  const pixelOf = async (text: string) => (await view.pointAt(tick(text).first(), 0.5))[0]
  const cursor = chart.locator('.cursor')
  const time = page.getByRole('slider', { name: 'Time' })

  const [[, level], from, to] = [await view.pointAt(chart, 0.5), await pixelOf('1'), await pixelOf('3')]
  await page.mouse.move(from - 5, level)
  await page.mouse.down()
  await page.mouse.move(to + 5, level + 3, { steps: 3 })
  await page.mouse.up()
  await expect(tick('1.4')).toBeVisible()
  await expect(tick('-10')).toBeHidden()
  await expect(cursor).toBeHidden()
  await time.fill(String(0.2 * Number(await time.getAttribute('max'))))
  const two = ((await pixelOf('1.8')) + (await pixelOf('2.2'))) / 2
  expect(Math.abs((await cursor.boundingBox())!.x - two)).toBeLessThan(2)
  await new Workbench(page).expectAccessible()

  const save = (name: string, item: string) =>
    view.saved(name, () => view.choose(chart.getByRole('button', { name: 'Save chart' }), item))
  expect(String(await save('part.svg', 'Save as SVG'))).toContain('>1.4<')
  expect(
    String(await save('all.csv', 'Save as CSV'))
      .trim()
      .split('\n'),
  ).toHaveLength(8002)
  await view.choose(chart.getByRole('button', { name: 'Save chart' }), 'Add to the report')

  await view.tab('Table')
  await view.tab('Charts')
  await reset.click()
  await expect(tick('-10')).toBeVisible()
  for (const key of ['+', '+', '+', '+', ...Array(30).fill('ArrowRight')]) await page.keyboard.press(key)
  await expect(tick('9.8')).toBeVisible()
  await page.keyboard.press('f')
  await expect(reset).toBeHidden()

  await app.menu('File', 'Report')
  await expect(page.frameLocator('iframe[title=Preview]').getByRole('figure').last()).toContainText(/1\.4.*\(detail\)/s)
})
