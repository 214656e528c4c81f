import { readVdm } from '../../core/formats/vdm'
import { scalarEvaluator } from '../../core/vademecum'
import { expect, test } from './app'
import { Sketch } from './sketching'
import { Viewing } from './viewing'
import { Workbench } from './workbench'

/** In Hz: roots of the stepped Euler beam's transfer matrix. */
const frequencies = [44.152, 154.335]
/** In mm: the same beam in eight modes, integrated in time until it repeats. */
const amplitudes = { nominal: 2.2218, thick: 1.9473, thickAndSoft: 2.04 }

test('a beam goes from drawing to vademecum, and is all there when reopened', async ({ app }) => {
  let page = await app.launch()
  let [bench, viewing] = [new Workbench(page), new Viewing(app)]
  const sketch = new Sketch(page)
  const slider = (name: string) => page.getByRole('slider', { name, exact: true })
  const amplitude = async () => parseFloat(await page.getByRole('status', { name: 'tip.max' }).innerText())

  /** With VADE_SCREENSHOTS set, it writes the pictures of docs/tutorial-beam.md. */
  async function picture(name: string) {
    if (!process.env.VADE_SCREENSHOTS) return
    await page.setViewportSize({ width: 1280, height: 760 })
    await page.mouse.move(0, 0)
    await page.waitForTimeout(600)
    await page.screenshot({ path: `docs/images/beam-${name}.png`, style: '.notices { display: none }' })
  }

  await test.step('draw', async () => {
    await page.getByRole('button', { name: 'New beam' }).click()
    await sketch.click(300)
    await sketch.click(600)
    await sketch.tool('Select')
    await sketch.retype('Diameter of segment 1', '16')
    await sketch.retype('Diameter of segment 2', '10')
    await sketch.tool('Clamp')
    await sketch.click(0)
    await sketch.tool('Harmonic load')
    await sketch.click(600)
    await bench.enter('Value of Omega', '25')
    await sketch.tool('Cubic spring')
    await sketch.click(600)
    await bench.enter('Along u', '-(0.2 N/mm^3)*u^3')
    await expect(bench.row('Cubic spring, at 600 mm')).toBeVisible()
    await expect(bench.problems).toContainText('None.')
  })

  await test.step('make two parameters', async () => {
    await bench.button('Make Along u a parameter').click()
    await expect(bench.field('Along u')).toHaveValue('-k3*u^3')
    await bench.select('Segment 2')
    await bench.button('Make Diameter a parameter').click()
    await expect(bench.field('Highest d')).toHaveValue('12')
    await sketch.tool('Probe')
    await sketch.click(600)
    await page.getByRole('button', { name: /^Fit/ }).click()
    await bench.select('Cubic spring')
    await picture('sketch')
  })

  await test.step('solve', async () => {
    await bench.run('modes')
    await viewing.tab('Table')
    expect(await viewing.value('1')).toBeCloseTo(frequencies[0], 2)
    expect(await viewing.value('2')).toBeCloseTo(frequencies[1], 1)

    await bench.add('Studies', 'Periodic response')
    await expect(bench.field('Frequency')).toHaveValue('Omega')
    await bench.run('steady')
    await expect.poll(() => viewing.value('tip.max')).toBeCloseTo(amplitudes.nominal, 2)
    await viewing.tab('3D')
    await expect(viewing.legend).toContainText('mm')
    await viewing.redraws(() => viewing.button('Play').click())
    await viewing.button('Pause').click()
    await slider('Time').press('Home')
    await picture('motion')
  })

  await test.step('build a vademecum, and drag its sliders', async () => {
    await bench.add('Studies', 'Vademecum')
    await bench.run('vademecum')
    await expect.poll(amplitude).toBeCloseTo(amplitudes.nominal, 2)
    await viewing.redraws(() => viewing.drag(slider('d'), 0.5, 1.05))
    await expect.poll(amplitude).toBeCloseTo(amplitudes.thick, 2)
    await viewing.tab('Charts')
    const chart = viewing.chart('tip.max against k3')
    await expect(chart).toContainText('d = 12 mm')
    const before = await chart.screenshot()
    await viewing.drag(slider('k3'), 0.5, -0.05)
    await expect.poll(amplitude).toBeCloseTo(amplitudes.thickAndSoft, 2)
    await expect.poll(async () => before.equals(await chart.screenshot())).toBe(false)
    await picture('vademecum')
  })

  const shown = await amplitude()

  await test.step('export, save and quit', async () => {
    const exported = await viewing.exported('beam.vdm')
    const answer = scalarEvaluator(readVdm(exported), 'tip.max')
    expect(1000 * answer(Float64Array.of(0.1e9, 0.012))).toBeCloseTo(shown, 3)
    await viewing.saved('beam.vade', () => app.menu('File', 'Save'))
    await app.quit()
  })

  await test.step('reopen', async () => {
    page = await app.launch()
    ;[bench, viewing] = [new Workbench(page), new Viewing(app)]
    await page.getByRole('button', { name: 'beam.vade' }).click()
    for (const row of [
      'd, 10 mm',
      'k3, 0.2 N/mm³',
      'Segment 1, 300 mm, ⌀ 16 mm',
      'Clamp',
      'Cubic spring',
      'Harmonic load',
    ])
      await expect(bench.row(row)).toBeVisible()
    for (const study of ['modes', 'steady', 'vademecum']) await bench.state(study, 'up to date')
    await expect(viewing.chart('tip.max against k3')).toContainText('d = 12 mm')
    expect(await amplitude()).toBe(shown)
    await expect(bench.jobs.getByRole('listitem')).toHaveCount(0)

    await app.chooseFile('beam.vdm', () => app.menu('File', 'Open…'))
    await expect(page.getByRole('complementary', { name: 'About this vademecum' })).toContainText('8 mm to 12 mm')
    await expect.poll(amplitude).toBeCloseTo(amplitudes.nominal, 2)
    await picture('file')
  })
})
