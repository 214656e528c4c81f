import { readFileSync } from 'node:fs'
import { strFromU8, unzipSync } from 'fflate'
import { vade } from '../host/vade'
import { expect, test } from './app'
import { Viewing } from './viewing'
import { strip, Workbench } from './workbench'

test('a report is arranged under its preview, saved, and written again by the command', async ({ app }) => {
  const studies = { modes: { kind: 'modal', count: 2 }, bend: { kind: 'static' } }
  const page = await app.launchWith(strip({ title: 'Strip', studies }))
  const [bench, viewing] = [new Workbench(page), new Viewing(app)]
  const dialog = page.getByRole('dialog', { name: 'Report' })
  const preview = page.frameLocator('iframe[title=Preview]')
  const headings = preview.getByRole('heading', { level: 2 })
  const saved = async (name: string, label: string) => {
    const path = await app.chooseFile(name, () => dialog.getByRole('button', { name: label }).click())
    await expect(dialog.getByRole('status')).toHaveText(`Saved ${name}.`)
    return readFileSync(path)
  }

  await bench.run('modes')
  await page.getByRole('application').press('1')
  await viewing.button('Add to the report').click()
  await bench.tab('Charts').click()
  await viewing.choose(viewing.chart('Mode shapes').getByRole('button', { name: 'Save chart' }), 'Add to the report')
  await bench.tab('Table').click()
  const workbook = unzipSync(await viewing.saved('modes.xlsx', () => viewing.button('Save as xlsx').click()))
  expect(strFromU8(workbook['xl/worksheets/sheet1.xml'])).toContain('Frequency [Hz]')

  await app.menu('File', 'Report…')
  await expect(preview.locator('header')).toContainText('Not solved', { timeout: 30_000 })
  await expect(preview.getByText(/Figure \d+\. Mode shapes/)).toHaveCount(2)
  await expect(preview.getByText(/Figure \d+\. Mode 1: [\d.]+ Hz/)).toHaveCount(2)
  await dialog.getByRole('button', { name: 'Run', exact: true }).click()
  await expect(preview.locator('header')).not.toContainText('Not solved', { timeout: 30_000 })

  await dialog.getByLabel('Analyst').fill('<b>Ann</b>')
  await dialog.getByRole('checkbox', { name: 'Mesh' }).uncheck()
  await dialog.getByRole('button', { name: 'Move Materials up' }).click()
  await page.keyboard.press('Enter')
  await dialog.getByRole('button', { name: 'Contents of Modes study' }).click()
  await dialog.getByRole('checkbox', { name: '3D: Mode 2' }).uncheck()
  await dialog.getByRole('button', { name: 'Remove Added chart: Mode shapes' }).click()
  await dialog.getByRole('textbox', { name: 'Conclusions' }).fill('Stiff enough.')
  await page.keyboard.press('Tab')
  const titles = [
    'Summary',
    'Materials',
    'Model',
    'Parameters and data',
    'Modes study',
    'Static study “bend”',
    'Conclusions',
    'Signatures',
  ]
  await expect(headings).toHaveText(titles.map((title, i) => `${i + 1} ${title}`))
  await expect(preview.getByText('Stiff enough.')).toBeInViewport()
  await expect(preview.locator('header')).toContainText('<b>Ann</b>')
  await expect(preview.getByText(/Figure \d+\. Mode( shapes| 2)/)).toHaveCount(1)
  await preview.getByRole('link', { name: 'Modes study' }).click()
  await expect(headings.nth(4)).toBeInViewport()
  await bench.expectAccessible()

  expect(String(await saved('a.pdf', 'Save as PDF'))).toMatch(/^%PDF[^]*DejaVuSansCondensed[^]*%%EOF/)
  const html = String(await saved('a.html', 'Save as HTML'))
  await bench.answer('Done')
  await viewing.saved('a.vade', () => app.menu('File', 'Save as…'))
  expect(vade(app.folder, 'export', 'a.vade', '--report', '--no-run', '--out', 'b.html').status).toBe(0)
  const lines = (text: string) => text.match(/Case hash.{80}|<h2>.*|<(fig)?caption>.*|<tr>.*/g)
  expect(lines(readFileSync(app.path('b.html'), 'utf8'))).toEqual(lines(html))

  await bench.select('Segment 1')
  await bench.enter('Height', '6')
  await page.keyboard.press('ControlOrMeta+p')
  await expect(preview.locator('header')).toContainText('Outdated', { timeout: 30_000 })
  await expect(preview.locator('figcaption').last()).toContainText('OUTDATED')

  await new Workbench(await app.browse('a.html')).expectAccessible()
})
