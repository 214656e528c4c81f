import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Page } from '@playwright/test'
import { builtPath } from '../host/build'
import { findChromium, startChromium } from '../scripts/chromium'
import { inTemporaryFolder, runProcess, type Outcome } from './harness'

const FRAME_MILLISECONDS = 1000 / 60
const MOVES = 20
const STRAIN = 1e-3

/** 317² nodes. At the end of the slider the strip is pulled evenly, so that its stretch is known. */
const strip = {
  format: 1,
  parameters: { evenness: { value: 0, range: [0, 1] } },
  model: {
    kind: 'solid',
    plane: 'stress',
    bodies: [{ name: 'strip', material: { E: 1, nu: 0.3 }, rectangle: [0, 0, 1, 1], mesh: { divisions: [316, 316] } }],
    supports: [
      { on: 'left', ux: 0 },
      { on: 'bottom', uy: 0 },
    ],
    loads: [{ on: 'right', traction: [`${STRAIN}*y^(4*(1 - evenness))`, 0] }],
  },
  probes: { stretch: { field: 'ux', at: [1, 0.5] } },
  studies: { pull: { kind: 'static' }, chart: { kind: 'vademecum', of: 'pull', over: ['evenness'], samples: 14 } },
}

const COUNT_BUFFERS = `{
  const { prototype } = WebGL2RenderingContext
  const allocate = prototype.bufferData
  window.buffers = 0
  prototype.bufferData = function (...given) { window.buffers++; return allocate.apply(this, given) }
}`

interface TraceEvent {
  name: string
  /** The processor time of its thread, in microseconds. */
  tdur?: number
}

async function drag(page: Page, from: number, to: number, moves: number): Promise<void> {
  const box = await page.getByRole('slider', { name: 'evenness' }).boundingBox()
  if (!box) throw new Error('The slider is not shown.')
  for (let move = 0; move <= moves; move++) {
    await page.mouse.move(box.x + box.width * (from + ((to - from) * move) / moves), box.y + box.height / 2)
    if (!move) await page.mouse.down()
    await page.evaluate('new Promise(requestAnimationFrame)')
  }
  await page.mouse.up()
}

/** The exported page has the window's own sliders and 3D view. */
export default function slider(): Outcome | Promise<Outcome> {
  if (!findChromium()) return { skipped: 'Chromium is not installed' }
  return inTemporaryFolder(async (cwd) => {
    writeFileSync(join(cwd, 'case.json'), JSON.stringify(strip))
    const exporting = ['export', 'case.json', '--study', 'chart', '--out', 'page.html']
    runProcess(process.execPath, [builtPath('main/vade.js'), ...exporting], { cwd })
    const browser = await startChromium()
    try {
      const page = await browser.newPage()
      await page.addInitScript(COUNT_BUFFERS)
      await page.goto(pathToFileURL(join(cwd, 'page.html')).href)
      await drag(page, 0.5, 0.1, 5)
      const before = await page.evaluate<number>('buffers')
      if (!before) throw new Error('Nothing was drawn.')
      await browser.startTracing(page, { categories: ['devtools.timeline'] })
      await drag(page, 0.1, 1.05, MOVES)
      const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents
      const scripts = events.filter(({ name }) =>
        /^(EventDispatch|FireAnimationFrame|TimerFire|RunMicrotasks)$/.test(name),
      )
      const [{ name, tdur = 0 }] = scripts.sort((a, b) => (b.tdur ?? 0) - (a.tdur ?? 0))
      const longest = tdur / 1e3
      const after = await page.evaluate<number>('buffers')
      const stretch = parseFloat(await page.getByRole('status', { name: 'stretch', exact: true }).innerText())
      return {
        figures: [
          {
            what: 'A slider on 100,000 nodes: longest script over a frame',
            value: longest / FRAME_MILLISECONDS,
            atMost: 1,
            detail: `${longest.toFixed(1)} ms in ${MOVES} moves, in ${name}`,
          },
          { what: 'Buffers made, after the drag over before', value: after / before, atMost: 1, detail: `${before}` },
        ],
        agreement: { difference: Math.abs(stretch / STRAIN - 1), tolerance: 1e-3 },
      }
    } finally {
      await browser.close()
    }
  })
}
