import { expect, test } from './app'
import { Sketch } from './sketching'
import { Viewing } from './viewing'
import { Workbench } from './workbench'

/** The same elements in NumPy, at 5000 rpm: damped frequencies in Hz with their log decrements, and the amplitude in mm. */
const modes = [
  [42.0245, 0.16547],
  [43.3206, 0.08199],
]
const amplitude = 0.0051592

test('a pump rotor is drawn, and gives its critical speeds, stability and unbalance response', async ({ app }) => {
  const page = await app.launch()
  const [bench, viewing, sketch] = [new Workbench(page), new Viewing(app), new Sketch(page)]
  const cells = async (row: number) =>
    page.getByRole('grid').getByRole('row').nth(row).getByRole('gridcell').allInnerTexts()
  const part = (title: string) => bench.inspector.getByRole('group', { name: title, exact: true })

  async function enterIn(title: string, values: Record<string, string>) {
    for (const [label, text] of Object.entries(values)) {
      await part(title).getByLabel(label, { exact: true }).and(page.locator('input')).fill(text)
      await page.keyboard.press('Enter')
    }
  }

  async function place(tool: string, x: number, values: Record<string, string> = {}) {
    await sketch.tool(tool)
    await sketch.click(x)
    for (const [label, text] of Object.entries(values)) await bench.enter(label, text)
  }

  /** With VADE_SCREENSHOTS set, it writes the pictures of docs/tutorial-rotor.md. */
  async function picture(name: string) {
    if (!process.env.VADE_SCREENSHOTS) return
    await page.mouse.move(0, 0)
    await page.waitForTimeout(900)
    await page.screenshot({ path: `docs/images/rotor-${name}.png`, style: '.notices { display: none }' })
  }
  if (process.env.VADE_SCREENSHOTS) await page.setViewportSize({ width: 1280, height: 860 })

  await test.step('draw the shaft', async () => {
    await page.getByRole('button', { name: 'New beam' }).click()
    await sketch.click(600)
    await sketch.tool('Select')
    await sketch.retype('Length of segment 1', '1200')
    await sketch.retype('Diameter of segment 1', '60')
    await page.getByRole('button', { name: /^Fit/ }).click()
    await bench.select('Segment 1')
    await bench.enter('Elements', '6')
    await enterIn('Material', {
      "Young's modulus": '211 GPa',
      "Poisson's ratio": '',
      'Shear modulus': '81.2 GPa',
      Density: '7810',
    })
    await bench.select('Beam')
    await bench.field('Theory').selectOption('Timoshenko')
    await bench.button('Add Rotor').click()
    await bench.enter('Speed', '5000')
    await bench.field('Type of Damping').selectOption({ index: 0 })
  })

  await test.step('fit it out', async () => {
    for (const [x, Diameter] of [
      [400, '300'],
      [800, '250'],
    ] as const)
      await place('Disc', x, { Width: '50', Diameter, 'Inner diameter': '60', Density: '7810' })
    await place('Bearing', 0)
    await bench.button('Coefficients over speed…').click()
    await page.getByLabel('Table of coefficients').fill('kuu, kvv, cuu, cvv\n20000, 35000, 15, 25')
    await bench.answer('Apply')
    await place('Bearing', 1200, { Stiffness: '30000', Damping: '20' })
    await bench.button('Add Pedestal').click()
    await enterIn('Pedestal', { Mass: '40', Stiffness: '80000', Damping: '3' })
    await place('Seal', 600)
    await place('Unbalance', 400)
    await bench.field('Type').selectOption('A mass at a radius')
    await bench.enter('Mass', '2 g')
    await bench.enter('Radius', '100')
    await place('Probe', 600)
    await expect(bench.problems).toContainText('None.')
    await bench.select('Seal')
    await picture('sketch')
  })

  await test.step('critical speeds', async () => {
    await bench.add('Studies', 'Campbell diagram')
    await bench.enter('Modes', '4')
    await bench.run('campbell')
    await viewing.tab('Table')
    await expect(page.getByRole('grid')).toContainText('backward')
    const rows = [await cells(1), await cells(2)]
    expect(rows.map(([, speed, whirl]) => [Math.round(Number(speed)), whirl])).toEqual([
      [2537, 'backward'],
      [2584, 'forward'],
    ])
    await viewing.tab('3D')
    await expect(page.getByText(/Critical speed at 1×: 2584.4 rpm/)).toBeVisible()
    await expect(viewing.chart('Stability')).toContainText('No mode grows')
    await picture('campbell')
  })

  await test.step('stability', async () => {
    const speed = page.getByRole('slider', { name: 'Speed', exact: true })
    await viewing.redraws(() => page.getByLabel('Line', { exact: true }).selectOption('Mode 4'))
    for (const [i, [frequency, decrement]] of modes.entries()) {
      await page.getByLabel('Line', { exact: true }).selectOption(`Mode ${i + 1}`)
      await speed.fill('21')
      await expect(speed).toHaveAttribute(
        'aria-valuetext',
        new RegExp(`^5000 rpm · Mode ${i + 1}: ${Number(frequency.toFixed(3))} Hz`),
      )
      await expect(page.getByText(`At 5000 rpm, log decrement ${Number(decrement.toPrecision(3))}`)).toBeVisible()
    }
  })

  await test.step('unbalance response', async () => {
    await bench.add('Studies', 'Unbalance response')
    await bench.run('steady')
    await viewing.tab('Table')
    await expect.poll(() => viewing.value('probe.max')).toBeCloseTo(amplitude, 6)
    await bench.run('unbalance')
    await viewing.tab('Charts')
    await expect(viewing.chart('Polar plot of probe')).toBeVisible()
    const point = page.getByRole('slider', { name: 'Point of the curve' })
    await expect(point).toHaveAttribute('aria-valuetext', /^Omega = 25[789]\d.* rpm, stable/)
    await picture('response')
  })

  await test.step('assessment', async () => {
    await bench.add('Studies', 'Lateral assessment')
    await bench.run('assessment')
    await expect(viewing.banner).toContainText(/Limit missed.*Amplification factor at 2582.\d rpm is 36/)
    await expect(viewing.chart('Log decrement against cross-coupling')).toContainText('Unstable from 96.57 N/mm')
    await picture('assessment')
  })
})
