import { parseCase, runStudy, studyKey } from '../../core/case'
import { writeProject } from '../../core/formats/project'
import { expect, test } from './app'
import { Viewing } from './viewing'
import { strip, Workbench } from './workbench'

const marked = (name: string) => `<i class="planted">${name}</i>`

test("a stranger's names, notes and warnings stay text", async ({ app }) => {
  const [study, probe] = ['study', 'probe'].map(marked)
  const document = parseCase(
    strip({
      title: marked('title'),
      notes: marked('notes'),
      probes: { [probe]: { field: 'u', at: '400 mm' } },
      studies: { [study]: { kind: 'periodic', frequency: 'Omega', harmonics: 3 } },
    }),
  )
  const source = { document, files: {} }
  const result = { ...(await runStudy(source, study, { fields: true })), warnings: [marked('warning')] }
  const results = { [study]: { key: studyKey(source, study), seconds: 1, result } }
  const page = await app.launch(app.write('sent.vade', writeProject({ ...source, results })))
  const [bench, view] = [new Workbench(page), new Viewing(app)]
  const expectText = async (place, text: string) => {
    await expect(place).toContainText(text)
    await expect(page.locator('.planted')).toHaveCount(0)
  }

  await expect(bench.field('Notes')).toHaveValue(marked('notes'))
  await expectText(bench.problems, marked('warning'))
  await bench.select(study)
  await expectText(bench.inspector, 'Memory: about')
  await view.tab('Table')
  await expectText(page.getByRole('grid').first(), probe)
  // ECharts comes late, as it does on a busy machine.
  await page.route('**/engine-*.js', (route) => setTimeout(() => route.continue(), 500))
  await view.tab('Charts')
  const chart = page.getByRole('figure').first()
  await page.mouse.move(...(await view.pointAt(chart, 0.5)))
  await expectText(chart.locator('div[style*=pre-line]'), probe)

  // Every test fails on a connection from these. Playwright starts Electron without the watch.
  if (!app.native) expect(app.watched.join()).toMatch(/vade\.js.*solver\.js/)
})
