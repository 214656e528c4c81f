import { appendFileSync, readFileSync, renameSync } from 'node:fs'
import { expect, test } from './app'
import { Workbench } from './workbench'

/** After a comment and a header, one line for every 2 s. */
const [, header, ...rows] = readFileSync('resources/examples/steam-pipe.csv', 'utf8').split(/(?<=\n)/)
const between = (from: number, to: number) => rows.slice(from / 2, to / 2 + 1).join('')

test('the dashboard follows a file as a logger writes it', async ({ app }) => {
  const page = await app.launch()
  const [bench, picture] = [new Workbench(page), await app.pictures('tracking')]
  const figure = (label: string) => page.locator(`[data-figure="${label}"]`)
  const events = page.getByRole('list', { name: /^Events/ })
  const status = page.getByRole('status', { name: 'Tracking' })

  /** The estimate, which comes 8 s late, must hold the simulated bore's temperature within three standard errors. */
  async function expectBore(time: number, actual: number) {
    await expect(figure('Tbore')).toContainText(`at ${time} s`, { timeout: 30_000 })
    const [value, stderr] = (await figure('Tbore').innerText())
      .match(/([\d.]+) ± ([\d.]+) °C/)!
      .slice(1)
      .map(Number)
    expect(Math.abs(value - actual)).toBeLessThan(3 * stderr)
    expect(stderr).toBeLessThan(2)
  }

  await test.step('track the whole record', async () => {
    await page.getByRole('button', { name: /^Steam pipe/ }).click()
    await bench.select('inside')
    await expect(bench.field('Time column')).toHaveValue('t')
    await bench.run('inside')
    await bench.tab('Charts').click()
    await expect(page.getByRole('figure', { name: 'Estimate of Tbore' })).toContainText('±2 standard errors')
    await picture('record')
  })

  const log = app.write('logger.csv', header + between(0, 100))
  await test.step('follow a file', async () => {
    await bench.enter('Above', '240')
    await bench.tab('Live').click()
    await app.chooseFile('logger.csv', () => page.getByRole('button', { name: 'Follow a file…' }).click())
    await expectBore(92, 149.7)
    await expect(status).toHaveText('inside: following logger.csv')
    await expect(figure('Delay')).toContainText('8 s')
    await expect(figure('Alarm')).toContainText('Clear')

    appendFileSync(log, `${between(102, 180)}182,1`)
    await expect(figure('Readings')).toContainText('91')
    await expect(figure('Alarm')).toContainText(/Forecast at 1(8|9)\d s/)
    await expect(page.getByRole('figure', { name: 'Reconstructed temperature' })).toContainText('At t = ')
    await picture('following')
    await bench.expectAccessible()
  })

  await test.step('bad rows are reported, and the alarm is raised', async () => {
    appendFileSync(log, `${rows[91].slice(5)}184,OPEN\n${between(186, 260)}`)
    await expectBore(252, 250)
    await expect(events).toContainText('line 94: the column "outside" holds "OPEN"')
    await expect(events).toContainText('a gap of 4 s')
    await expect(events).toContainText(/Tbore is 24\d.* above 240/)
    await expect(figure('Alarm')).toContainText('Raised')
    await picture('alarm')
  })

  await test.step('the logger starts another file', async () => {
    renameSync(log, app.path('logger.1.csv'))
    app.write('logger.csv', header + between(262, 370))
    await expectBore(362, 196.4)
    await expect(events).toContainText('logger.csv was replaced')
    await expect(figure('Alarm')).toContainText(/Clear.*raised once/)
    await page.getByRole('button', { name: 'Stop', exact: true }).click()
    await expect(status).toHaveText('inside: stopped')
  })

  await test.step('replay the record', async () => {
    await page.getByLabel('Replay speed').selectOption({ label: '1,000×' })
    await page.getByRole('button', { name: 'Replay', exact: true }).click()
    await expect(status).toHaveText('inside: the replay has ended', { timeout: 30_000 })
    await expect(figure('Readings')).toContainText('301')
    await expect(figure('Alarm')).toContainText(/Raised.*raised 2 times/)
    await bench.enter('Above', '320')
    await expect(page.getByRole('alert').filter({ hasText: 'The case has changed' })).toBeVisible()
  })
})

test('a new study on a plane body is set up in the inspector, and shows its field and its flags', async ({ app }) => {
  app.write(
    'readings.csv',
    't,far\n0,0\n1,0.5\n2,2\n3,4\n4,6\n5,8\n6,10\n7,900\n8,14\n9,16\n10,18\n11,20\n12,21\n13,22\n',
  )
  const page = await app.launchWith({
    format: 1,
    parameters: { hot: { value: 0, range: [-100, 100] } },
    data: { readings: { file: 'readings.csv' } },
    model: {
      kind: 'thermal',
      initial: 0,
      bodies: [
        {
          name: 'plate',
          rectangle: [0, 0, 1, 0.5],
          mesh: { divisions: [12, 6] },
          material: { capacity: 1, conductivity: 0.3 },
        },
      ],
      boundaries: [
        { on: 'left', temperature: 'hot' },
        { on: 'top', convection: 0.2, ambient: 0 },
      ],
    },
    probes: { far: { field: 'T', at: [1, 0] } },
    studies: { step: { kind: 'transient', until: 1 } },
  })
  const bench = new Workbench(page)
  await expect(bench.tab('Live')).toBeHidden()
  await bench.add('Studies', 'Tracking')
  await bench.enter('Noise', '0.2')
  await bench.tab('Live').click()
  await page.getByRole('button', { name: 'Replay', exact: true }).click()
  await expect(page.getByRole('status', { name: 'Tracking' })).toContainText('has ended', { timeout: 30_000 })
  await expect(page.getByRole('figure', { name: 'Estimate of hot' })).toContainText('Flagged')
  const canvas = page.getByRole('figure', { name: 'Reconstructed temperature' }).locator('canvas')
  const colours = () =>
    canvas.evaluate((element: HTMLCanvasElement) => {
      const { data } = element.getContext('2d')!.getImageData(0, 0, element.width, element.height)
      return new Set(new Uint32Array(data.buffer)).size
    })
  await expect.poll(colours).toBeGreaterThan(50)
})
