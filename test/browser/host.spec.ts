import { existsSync } from 'node:fs'
import { cantilever } from '../host/cantilever'
import { expect, test } from './app'

test('a project is saved, and is among the recent files after a relaunch', async ({ app }) => {
  let page = await app.launchWith(cantilever())
  await expect(page).toHaveTitle(/case/)
  const path = await app.chooseFile('Träger 1.vade', () => page.keyboard.press('ControlOrMeta+s'))
  await expect(page).toHaveTitle(/^Träger 1/)
  expect(existsSync(path)).toBe(true)
  await app.quit()

  page = await app.launch()
  await app.menu('File', 'Open recent', 'Träger 1')
  await expect(page).toHaveTitle(/^Träger 1/)
})

test('the page runs WebAssembly, but no script from text', async ({ app }) => {
  const page = await app.launch()
  const outcome = await page.evaluate(async () => {
    const violation = new Promise((resolve) => addEventListener('securitypolicyviolation', resolve))
    document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }))
    await violation
    const module = await WebAssembly.compile(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0))
    return { ran: 'ran' in window, compiled: module instanceof WebAssembly.Module, node: 'process' in window }
  })
  expect(outcome).toEqual({ ran: false, compiled: true, node: false })
  await expect.poll(() => app.faults.splice(0)).toEqual([expect.stringContaining('Content Security Policy')])
})
