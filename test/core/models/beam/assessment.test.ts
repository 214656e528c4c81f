import { expect, test } from 'vitest'
import { bisect, expectNear } from './beams'
import { jeffcott, overhung, plain, study } from './rotors'

const unbalances = [{ at: 0.5, amount: 0.001 }]
const assess = (model, settings = {}) =>
  study({ unbalances, ...model }, { kind: 'assessment', operating: [2, 2.5], ...settings })
const verdicts = ({ details }) => details.checks.map(({ criterion, verdict }) => `${criterion} ${verdict}`)

test.each([0.1, 0.002])('a Jeffcott rotor with a damping ratio of %s has the closed forms', async (zeta) => {
  const settings = { clearances: [{ at: 0.5, radial: 0.01 }], crossCoupling: { stiffness: zeta } }
  const values = plain(await assess(jeffcott({ damping: 2 * zeta }), settings))
  const gain = (r) => r ** 2 / Math.hypot(1 - r ** 2, 2 * zeta * r)
  const peak = 1 / Math.sqrt(1 - 2 * zeta ** 2)
  const [low, high] = [0.5, 2].map((far) => bisect((r) => gain(r) - gain(peak) / Math.SQRT2, peak, far))
  expectNear(values.peakSpeeds, [peak], 1e-6)
  expectNear(values.amplification, [peak / (high - low)], 1e-6)
  expectNear(values.separationMargin, [1 - peak / 2], 1e-6)
  expectNear(values.clearanceShare, [0.1 * gain(peak)], 1e-8)
  expectNear(values.speedRatio, [2.5], 1e-10)
  expectNear(values.thresholdCrossCoupling, [2 * zeta], 1e-7)
  expectNear(values.logDecrement[0], (2 * Math.PI * zeta) / Math.sqrt(1 - zeta ** 2), 1e-8)
  expectNear(values.logDecrement[1], Math.PI * zeta, 0.01)
  expect(values.passed).toEqual([zeta > 0.01 ? 1 : 0])
})

test('each limit can be set, and decides its own verdict', async () => {
  const model = jeffcott({ damping: 0.2 })
  const clearances = [{ at: 0.5, radial: 0.01 }]
  const limits = { speedRatio: 2, amplification: 3, separationMargin: 0.6, clearanceShare: 0.4, logDecrement: 0.7 }
  for (const [name, limit] of Object.entries(limits)) {
    const result = await assess(model, { clearances, limits: { [name]: limit } })
    expect(verdicts(result).filter((line) => !line.endsWith(' met'))).toEqual([`${name} missed`])
    expect([plain(result).passed, result.warnings.length]).toEqual([[0], 1])
  }
})

test('a peak in the operating range misses its margin unless it is well damped, and no clearance is no verdict', async () => {
  const operating = [0.8, 1.3]
  expect(verdicts(await assess(jeffcott({ damping: 0.2 }), { operating }))).toContain('separationMargin missed')
  const damped = await assess(jeffcott({ damping: 0.5 }), { operating })
  expect(verdicts(damped)).toEqual(expect.arrayContaining(['separationMargin not needed', 'clearanceShare not judged']))
})

test('the map puts both bearings in series with the shaft, and leaves out the seal', async () => {
  const bearings = [0, 1].map((at) => ({ at, stiffness: { uu: 3, vv: 5 } }))
  const links = [...bearings, { at: 0.5, seal: true, stiffness: 0.5, damping: 0.2 }]
  const { map } = (await assess({ ...jeffcott(), supports: [], links })).details
  expect(map.bearings.map(({ at }) => at)).toEqual([0, 1])
  expectNear(
    [...map.criticals[0]],
    [...map.stiffness].map((k) => Math.sqrt(1 / (1 + 1 / (2 * k)))),
    1e-8,
  )
})

test('the map agrees with a Campbell study, and the major axis with a periodic one', async () => {
  const model = {
    ...overhung({ stiffness: { uu: 1e6, vv: 2e6 }, damping: 900 }),
    unbalances: [
      { at: 1, amount: 1e-4, phase: 1 },
      { at: 0.25, amount: 2e-4 },
    ],
  }
  const { map, response } = (await assess(model, { operating: [200, 300], count: 4 })).details
  const values = plain(
    await study(overhung({ stiffness: 1e6 }), { kind: 'campbell', count: 4, range: [0, 600], steps: 20 }),
  )
  const forward = values.criticalSpeeds.filter((_, i) => values.criticalWhirl[i] > 0)
  expectNear(
    map.criticals.slice(0, 2).map((line) => line[map.stiffness.indexOf(1e6)]),
    forward,
    1e-7,
  )

  const [{ at, speed, radius }] = response.peaks
  const steady = {
    probes: { r: { field: 'radius', at } },
    studies: { study: { kind: 'periodic', frequency: speed, harmonics: 1 } },
  }
  expectNear(plain(await study({ ...model, rotor: { speed } }, {}, steady))['r.max'], [radius], 1e-7)
})

test.each([
  [{ unbalances: [] }, {}, 'model.unbalances'],
  [{ rotor: { speed: '2*Omega' } }, {}, 'needs Omega itself'],
  [{}, { operating: [3, 2] }, 'studies.study.operating'],
  [{}, { clearances: [{ at: 2, radial: 1 }] }, 'clearances[0].at'],
  [{}, { crossCoupling: { at: 2 } }, 'crossCoupling.at'],
])('it refuses %j %j', (model, settings, message) =>
  expect(assess({ ...jeffcott(), ...model }, settings)).rejects.toThrow(message),
)

test('an undamped peak fails the study, with the cure', async () =>
  expect((await assess(jeffcott())).failure).toMatch(/^Nothing damps the peak at 9.549\d rpm/))
