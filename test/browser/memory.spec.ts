import { expect, test } from './app'
import { strip, Workbench } from './workbench'

test('a study says what memory it needs, and is not started where that is too much', async ({ app }) => {
  const document = strip()
  document.model.segments[0].elements = 100_000
  process.env.VADE_MEMORY_MB = '512'
  const bench = new Workbench(await app.launchWith(document).finally(() => delete process.env.VADE_MEMORY_MB))
  await bench.select('modes')
  await expect(bench.inspector).toContainText(/Memory: about \d+ MB/)
  await expect(bench.inspector).not.toContainText('this computer has')

  await bench.enter('Modes', '200')
  const refusal = /It needs about [\d.]+ GB of memory, and this computer has 510 MB\. Use fewer elements or modes/
  await expect(bench.inspector).toContainText(refusal)
  await bench.start('modes')
  await bench.state('modes', 'failed')
  await expect(bench.problems).toContainText(refusal)
})
