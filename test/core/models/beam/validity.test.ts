import { expect, test } from 'vitest'
import { clamp, oscillator, pins, run, steel } from './beams'

const shaft = (elements, theory = 'euler') => ({
  theory,
  segments: [{ length: 1, elements, section: { diameter: 0.08 }, material: steel }],
  supports: pins(),
})

test.each(['euler', 'timoshenko'])(
  'by %s, the first mode that a coarse mesh gets over 1 %% wrong is named, or one near it',
  async (theory) => {
    const [coarse, fine] = await Promise.all(
      [10, 1000].map((elements) => run(shaft(elements, theory), { kind: 'modal', count: 9 }, {})),
    )
    const firstWrong =
      1 + coarse.values.frequency.data.findIndex((frequency, i) => frequency > 1.01 * fine.values.frequency.data[i])
    const named = Number(/too long for mode (\d+)/.exec(coarse.warnings[0])[1])
    expect([firstWrong - 1, firstWrong]).toContain(named)
    expect(fine.warnings).toEqual([])
  },
)

test('a deflection beyond the theory gets a warning', async () => {
  const model = (force) => ({ ...shaft(4), supports: clamp, loads: [{ at: 1, u: `${force}*cos(t)` }] })
  for (const study of [{ kind: 'static' }, { kind: 'periodic', frequency: 1 }]) {
    expect((await run(model(3.8e5), study)).warnings).toEqual([expect.stringMatching(/about (29|30) % of its length/)])
    expect((await run(model(1e4), study)).warnings).toEqual([])
  }
})

test('samples that are too sparse for a history get a warning', async () => {
  const warnings = async (samples) =>
    (
      await run(
        { ...oscillator(), loads: [{ at: 1, u: 1 }] },
        { kind: 'transient', until: 400, samples, tolerance: 1e-4 },
      )
    ).warnings
  expect([await warnings(70), await warnings(700)]).toEqual([[expect.stringMatching(/more samples/)], []])
})
