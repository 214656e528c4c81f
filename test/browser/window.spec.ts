import { expect, test } from './app'
import { Workbench } from './workbench'

test('the gallery, the palette, the panes and the themes work by pointer and keyboard', async ({ app }) => {
  let page = await app.launch()
  const bench = new Workbench(page)
  const command = async (words: string) => {
    await page.keyboard.press('ControlOrMeta+k')
    await page.getByRole('combobox', { name: 'Command' }).pressSequentially(words)
    await page.keyboard.press('Enter')
  }

  await bench.expectAccessible()
  await page.getByRole('button', { name: 'Rotor with two discs' }).click()
  await command('theme dark')
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark')
  await command('go omega')
  await expect(bench.field('Value')).toBeFocused()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.type('0')
  await command('table')
  await command('run modes')
  await expect(page.getByRole('tabpanel', { name: 'Table' })).toContainText('13.79')
  await page.keyboard.press('ControlOrMeta+k')
  await bench.expectAccessible()
  await page.keyboard.press('Escape')
  await bench.select('Parameters')
  await bench.expectAccessible()

  await page.keyboard.press('F6')
  await expect(bench.tab('Table')).toBeFocused()
  await page.keyboard.press('F6')
  await expect(bench.inspector.getByRole('button', { name: 'Omega' })).toBeFocused()
  await page.keyboard.press('Shift+F1')
  await expect(page.getByRole('dialog')).toContainText(/Save as…\s*(Ctrl\+Shift\+|⌘⇧)S/)
  await page.keyboard.press('Escape')
  await app.menu('Help', 'About')
  await expect(page.getByRole('dialog')).toContainText(/Version \d+\.\d+/)
  await bench.answer('Close')

  const splitter = page.getByRole('separator', { name: 'Width of the inspector' })
  const { x, y } = (await splitter.boundingBox())!
  const { width } = (await bench.inspector.boundingBox())!
  await page.mouse.move(x, y + 200)
  await page.mouse.down()
  await page.mouse.move(x - 100, y + 200, { steps: 3 })
  await page.mouse.up()
  await splitter.press('ArrowRight')
  expect((await bench.inspector.boundingBox())!.width).toBe(width + 100 - 16)

  await app.menu('View', 'Sketch')
  await app.menu('File', 'New solid')
  await bench.answer("Don't save")
  await bench.add('Bodies', 'Rectangle')
  await bench.add('Supports', 'Fixed edge')
  await bench.add('Loads', 'Traction')
  await expect(bench.field('Edge')).toHaveValue('right')
  await bench.run('static')

  await app.quit(async () => {
    await app.menu('File', 'Quit')
    await bench.answer("Don't save")
  })
  page = await app.launch()
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark')
})
