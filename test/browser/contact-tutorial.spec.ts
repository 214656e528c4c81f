import { expect, test } from './app'
import { Sketch } from './sketching'
import { Viewing } from './viewing'
import { Workbench } from './workbench'

/** Hertz's peak pressure, for a steel cylinder on a rigid plane, in N, mm and MPa. */
function hertz(force: number, radius = 50, length = 5) {
  return Math.sqrt(((force / length) * (210_000 / (1 - 0.3 ** 2))) / (Math.PI * radius))
}

test('a half cylinder is drawn on a plane, pressed and slid, and agrees with Hertz', async ({ app }) => {
  const page = await app.launch()
  const [sketch, bench, viewing] = [new Sketch(page), new Workbench(page), new Viewing(app)]
  const picture = await app.pictures('contact')
  const onPair = (action: string) =>
    page.getByRole('group', { name: 'Selected contact' }).getByRole('button', { name: action }).click()

  await test.step('draw', async () => {
    await page.getByRole('button', { name: 'New solid' }).click()
    await sketch.tool('Arc')
    await sketch.click(-50, 50)
    await sketch.click(50, 50)
    await sketch.click(0, 0)
    await page.keyboard.press('Enter')
    await bench.select('Solid')
    await bench.field('Idealisation').selectOption('Plane strain')
  })

  await test.step('pair', async () => {
    await sketch.tool('Rigid line')
    await sketch.click(0, 0)
    await sketch.click(60, 0)
    await expect(sketch.canvas).toContainText('touching')
    await sketch.retype('Friction coefficient', '0.2')
    await onPair('Probe pressure')
    await onPair('Probe force')
    await onPair('Refine')
    await bench.enter('Radius', '0.6')
    await bench.enter('Element size', '0.04')
  })

  await test.step('press and slide', async () => {
    await sketch.tool('Fix')
    await sketch.click(20, 50)
    for (const [axis, size, curve] of [
      ['y', '-0.01', 'Curve: ramp, then hold'],
      ['x', '0.005', 'Curve: wait, then ramp'],
    ]) {
      await bench.enter(`Displacement along ${axis}`, size)
      await bench.button(`Presets for Displacement along ${axis}`).click()
      await bench.pick(curve)
    }
    await expect(bench.inspector).toContainText('Curve press')
    await sketch.canvas.press('Home')
    await expect(sketch.quality).toHaveAttribute('aria-busy', 'false')
    await picture('sketch')
  })

  await test.step('solve', async () => {
    await bench.add('Studies', 'Quasi')
    await expect(bench.problems).toContainText('None.')
    await bench.run('history')
    await viewing.tab('3D')
    const slider = page.getByRole('slider', { name: 'Time' })
    await slider.press('Home')
    await expect(viewing.chart('Pressure and shear')).toContainText('t = 0.1 s, step 1 of 20')
    await slider.press('End')
    await expect(viewing.chart('Pressure and shear')).toContainText('t = 2 s, step 20 of 20')
    await expect(page.getByRole('img', { name: 'Stick and slip' })).toBeAttached()
    await viewing.redraws(() => viewing.button('Zoom to the contact').click())
    await picture('pressure')

    await viewing.tab('Charts')
    for (const [shown, chart] of [
      ['SVD', 'Time modes'],
      ['Convergence', 'Iterations of each step'],
      ['Over time', 'Open, stick and slip'],
    ]) {
      await page.getByRole('combobox', { name: 'Show' }).selectOption(shown)
      await expect(viewing.chart(chart).locator('svg path').first()).toBeAttached()
    }
    await picture('history')
  })

  await test.step('compare', async () => {
    await viewing.tab('Table')
    const [peak, fx, fy] = [
      await viewing.value('peak.final'),
      await viewing.value('fx.final'),
      await viewing.value('fy.final'),
    ]
    expect(-fx / fy).toBeCloseTo(0.2, 4)
    expect(Math.abs(peak / hertz(fy) - 1)).toBeLessThan(0.005)
  })
})
