import { readFileSync } from 'node:fs'
import type { Locator } from '@playwright/test'
import { expect, test } from './app'
import { Workbench } from './workbench'

test('from the gallery to a result and an exported case, by keyboard alone', async ({ app }) => {
  const page = await app.launch()
  await page.setViewportSize({ width: 1366, height: 768 })
  const bench = new Workbench(page)
  const { keyboard } = page
  async function reach(target: Locator, key = 'Tab') {
    await target.waitFor()
    for (let i = 0; i < 40 && !(await target.evaluate((it) => it === document.activeElement)); i++)
      await keyboard.press(key)
    await expect(target).toBeFocused()
  }

  await reach(page.getByRole('button', { name: 'Wall', exact: true }))
  await keyboard.press('Space')
  await expect(page.getByRole('button', { name: 'Stepped shaft' })).toBeHidden()
  await reach(page.getByRole('button', { name: 'Furnace wall' }))
  await keyboard.press('Enter')
  await reach(bench.tab('Sketch'))
  await keyboard.press('ControlOrMeta+Enter')
  await bench.state('heating', 'up to date')
  await reach(bench.tab('Table'), 'ArrowRight')
  await keyboard.press('Enter')
  await expect(page.getByRole('grid').first()).toBeVisible()

  const path = await app.chooseFile('wall.json', async () => {
    await keyboard.press('ControlOrMeta+k')
    await expect(page.getByRole('dialog')).toBeVisible()
    await keyboard.type('Export case')
    await keyboard.press('Enter')
    if (!app.native) await expect(page.getByLabel('File name')).toBeFocused()
  })
  await expect(bench.notices).toContainText('wall.json')
  expect(JSON.parse(readFileSync(path, 'utf8')).title).toBe('Furnace wall')
})
