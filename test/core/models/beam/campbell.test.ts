import fc from 'fast-check'
import { expect, test } from 'vitest'
import { modeOnDiagram } from '../../../../core/models/campbell'
import { bisect, expectNear, radians } from './beams'
import { jeffcott, overhung, plain, study } from './rotors'

const campbell = (model, settings = {}, more = {}) =>
  study(model, { kind: 'campbell', count: 4, ...settings }, more, true)
const table = (points) => ({ functions: { k: { points } } })

// The disc tilts against a stiffness of 12·EI/L = 1/4, so Id·ω² ∓ Ip·Ω·ω = 1/4, apart from its translation at ω = 1.
test('a disc’s critical speeds and their whirls have the closed form, however close they lie', () =>
  fc.assert(
    fc.asyncProperty(
      fc.double({ min: 0.03, max: 0.5, noNaN: true }),
      fc.double({ min: 0.001, max: 2, noNaN: true }),
      async (Id, ratio) => {
        const tilts = [1 + ratio, 1 - ratio].map((share) => Math.sqrt(0.25 / (Id * share)))
        fc.pre(tilts.every((speed) => !(Math.abs(speed - 1) < 1e-6 || Math.abs(speed - 4) < 1e-6)))
        const { criticalSpeeds, criticalWhirl } = plain(await campbell(jeffcott({}, { Id, Ip: ratio * Id })))
        for (const [i, whirl] of [-1, 1].entries()) {
          const expected = [1, tilts[i]].filter((speed) => speed < 4).sort((a, b) => a - b)
          expectNear(
            criticalSpeeds.filter((_, k) => criticalWhirl[k] === whirl),
            expected,
            1e-8,
          )
        }
      },
    ),
    { numRuns: 10, seed: 3 },
  ))

test.each([
  ['crossings', {}],
  ['narrow veerings', { stiffness: { uu: 1e-4 } }],
])('lines keep their shapes through %s', async (_, link) => {
  const { lines, speeds } = (await campbell(jeffcott(link, { Id: 0.1, Ip: 0.2 }))).details
  const tilt = (sign) => [...speeds].map((speed) => sign * speed + Math.sqrt(speed ** 2 + 2.5))
  expect(lines).toHaveLength(4)
  for (const line of lines.slice(0, 2)) expectNear(radians([...line.frequency]), Array(41).fill(1), 1e-3)
  expectNear(radians([...lines[2].frequency]), tilt(-1), 1e-8)
  expectNear(radians([...lines[3].frequency]), tilt(1), 1e-8)
  expect([...lines[2].whirl]).toEqual(Array(41).fill(-1))
})

test('a mode that comes down among the lowest gets a line and its critical speed', async () => {
  const result = await campbell(jeffcott({}, { Id: 0.1, Ip: 0.2 }), { count: 1 })
  expectNear(plain(result).criticalSpeeds, [Math.sqrt(0.25 / 0.3)], 1e-8)
  expect(result.details.lines).toHaveLength(2)
  expect([...result.details.crossings.line]).toEqual([1])
  expect(result.warnings[0]).toContain('Ask for more modes')
})

test('a narrow spike in a bearing’s table gives its two critical speeds', async () => {
  const points = [
    [2.01, 0],
    [2.02, 8],
    [2.03, 0],
  ]
  const { criticalSpeeds } = plain(
    await campbell(jeffcott({ stiffness: { uu: 'k(Omega)' } }), { count: 2 }, table(points)),
  )
  const root = (slope, start) => (slope - Math.sign(slope) * Math.sqrt(slope ** 2 + 4 * (1 - slope * start))) / 2
  expectNear(criticalSpeeds, [1, 1, root(800, 2.01), root(-800, 2.03)], 1e-8)
})

test('a frequency that grazes the speed between two steps is found, and one that passes by is not', async () => {
  const grazing = async (depth) =>
    plain(
      await campbell(jeffcott({ stiffness: { uu: `Omega^2 - 1 + (Omega - 2.04)^2 - ${depth}`, vv: 99 } }), {
        count: 1,
      }),
    ).criticalSpeeds
  expectNear(await grazing(1e-4), [2.03, 2.05], 1e-8)
  expect(await grazing(-1e-4)).toEqual([])
})

test('a mode that damping hides and gives back makes no false critical speed', async () => {
  const model = jeffcott({ damping: '3*exp(-4*(Omega - 1)^2)' })
  const met = bisect((speed) => 1 - 2.25 * Math.exp(-8 * (speed - 1) ** 2) - speed ** 2, 0, 1)
  expectNear(plain(await campbell(model, { damped: true, count: 2 })).criticalSpeeds, [met, met], 1e-8)
})

test('cross-coupling sets off instability where it matches the damping', async () => {
  const model = jeffcott({ damping: 0.1, stiffness: { uv: '0.04*Omega', vu: '-0.04*Omega' } })
  const result = await campbell(model, { damped: true, count: 2 })
  expectNear(plain(result).onsetSpeeds, [2.5], 1e-6)
  expect(result.warnings).toEqual(['The rotor is unstable from 23.873 rpm: a mode grows in time.'])
})

test('engine orders, and both senses of rotation', async () => {
  const values = plain(await campbell(jeffcott(), { count: 2, orders: [0.5, 3], range: [-1.5, 4] }))
  expectNear(values.criticalSpeeds, [-1, -1, 1, 1], 1e-9)
  expectNear(values.orderSpeeds, [2, 2, -1 / 3, -1 / 3, 1 / 3, 1 / 3], 1e-9)
  expect(values.orders).toEqual([0.5, 0.5, 3, 3, 3, 3])
})

test('critical speeds do not move with the steps, and each shows the mode that a modal study has there', async () => {
  const model = overhung({ stiffness: { uu: 2e6, vv: 3e6 }, damping: 400 })
  const [coarse, fine] = await Promise.all(
    [1, 33].map((steps) => campbell(model, { steps, damped: true, range: [0, 900] })),
  )
  expect(plain(fine).criticalSpeeds.length).toBeGreaterThan(3)
  expectNear(plain(coarse).criticalSpeeds, plain(fine).criticalSpeeds, 1e-9)

  const { speed, mode } = modeOnDiagram(fine.details, fine.details.lines.length * 34 + 2)
  const modal = await study(
    { ...model, rotor: { speed } },
    {},
    { studies: { study: { kind: 'modal', count: 4, damped: true } } },
    true,
  )
  expectNear(radians(plain(modal).frequency)[2], speed, 1e-8)
  const { data } = mode.fields.displacement
  data.forEach((value, i) => expect(value).toBeCloseTo(modal.fields.displacement.data[2 * data.length + i], 5))
})

test('it refuses a beam that does not spin, and a parameter that is not its speed', async () => {
  await expect(campbell({ ...jeffcott(), rotor: undefined })).rejects.toThrow('model.rotor: This study needs a rotor')
  await expect(campbell({ ...jeffcott(), rotor: { speed: 2 } })).rejects.toThrow('does not change with Omega')
})

test('speeds beyond a bearing’s table get a warning', async () => {
  const warningsFor = async (last) =>
    (
      await campbell(
        jeffcott({ stiffness: 'k(Omega)' }),
        { count: 2 },
        table([
          [0, 1],
          [last, 2],
        ]),
      )
    ).warnings
  expect(await warningsFor(4)).toEqual([])
  expect(await warningsFor(3)).toEqual([expect.stringContaining('no entries above 3,')])
})
