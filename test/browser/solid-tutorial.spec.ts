import { expect, test } from './app'
import { Sketch } from './sketching'
import { Viewing } from './viewing'
import { Workbench } from './workbench'

/** Roark's fit for a central hole in a strip under tension, on the net section. */
const handbook = (ratio: number) => 3 - 3.13 * ratio + 3.66 * ratio ** 2 - 1.53 * ratio ** 3

test('a plate with a hole is drawn, and swept for its stress concentration', async ({ app }) => {
  const page = await app.launch()
  const [sketch, bench, viewing] = [new Sketch(page), new Workbench(page), new Viewing(app)]
  const picture = await app.pictures('solid')

  await test.step('draw', async () => {
    await page.getByRole('button', { name: 'New solid' }).click()
    await sketch.tool('Rectangle')
    await sketch.drag([-150, -50], [150, 50])
    await sketch.tool('Hole')
    await sketch.click(0, 0)
    await sketch.click(20, 0)
    await sketch.makeParameter('Diameter of hole')
    await expect(sketch.dimension('Diameter of hole: Ø d = 40 mm')).toBeVisible()
  })

  await test.step('hold, load, refine and probe', async () => {
    const onEdge = (action: string) =>
      page.getByRole('group', { name: 'Selected edge' }).getByRole('button', { name: action }).click()
    await sketch.click(150, 30)
    await onEdge('Traction')
    await expect(sketch.figure(/^Fault: .*hold/)).toBeVisible()
    await sketch.retype('Traction', '50')
    await sketch.tool('Roller')
    await sketch.click(-150, 20)
    await sketch.tool('Roller')
    await sketch.click(-150, -50)
    await sketch.tool('Refine')
    await sketch.click(-14, 14)
    await sketch.retype('Element size', 'd/40')
    await sketch.tool('Probe')
    await sketch.click(1, 21)
    await expect(bench.row('stress, vonMises at 0 mm, d/2')).toBeVisible()
    await expect(bench.problems).toContainText('None.')
    await sketch.click(80, 50)
    await expect(sketch.quality).toHaveAttribute('aria-busy', 'false')
    await expect(sketch.quality).toContainText(/elements.*smallest angle [34]\d/)
    await picture('sketch')
  })

  await test.step('solve', async () => {
    await bench.run('static')
    await viewing.tab('3D')
    await expect(viewing.legend).toContainText('MPa')
    await picture('stress')
  })

  await test.step('sweep', async () => {
    await bench.select('Parameters')
    await bench.enter('Lowest d', '10')
    await bench.enter('Highest d', '60')
    await bench.add('Studies', 'Sweep')
    await bench.run('sweep')
    await viewing.tab('Charts')
    await expect(page.getByRole('figure').first()).toBeVisible()
    await picture('sweep')

    await viewing.tab('Table')
    await expect(page.getByRole('gridcell', { name: '60', exact: true })).toBeVisible()
    const rows = await page
      .getByRole('row')
      .filter({ has: page.getByRole('gridcell') })
      .allInnerTexts()
    const runs = rows.map((row) => row.split(/\s+/).map(Number).slice(1, 3))
    expect(runs.map(([d]) => d)).toEqual([10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60])
    for (const [d, stress] of runs) {
      const factor = (stress / 50) * (1 - d / 100)
      expect(Math.abs(factor / handbook(d / 100) - 1), `at d = ${d} mm`).toBeLessThan(0.01)
    }
  })
})
