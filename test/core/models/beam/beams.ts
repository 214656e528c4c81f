import { expect } from 'vitest'
import { runStudy } from '../../../../core/case'

/** Of unit length, stiffness and mass per length. */
export const unitSegment = (elements = 10) => ({ length: 1, elements, section: { EI: 1, massPerLength: 1 } })
export const steel = { E: 2.1e11, nu: 0.3, density: 7850 }
export const clamp = [{ at: 0, type: 'clamped' }]
export const pins = (length = 1) => [0, length].map((at) => ({ at, type: 'pinned' }))

/** A massless cantilever of tip stiffness 1 with a unit mass: one degree of freedom, ü + u = f. */
export const oscillator = (link = {}) => ({
  segments: [{ length: 1, elements: 1, section: { EI: '1/3', massPerLength: 0 } }],
  supports: clamp,
  links: [{ at: 1, mass: 1, ...link }],
})

export function run(model, study, probes = { tip: { field: 'u', at: 1 } }, fields = false) {
  const document = { format: 1, model: { kind: 'beam', ...model }, probes, studies: { study } }
  return runStudy({ document, files: {} }, 'study', { fields })
}

/** The values of a solve that must converge, as plain arrays. */
export async function solve(model, study, probes?) {
  const { converged, failure, values } = await run(model, study, probes)
  expect([converged, failure]).toEqual([true, undefined])
  return Object.fromEntries(Object.entries(values).map(([name, { data }]) => [name, [...data]]))
}

/** A case with parameters, and several studies of which the last is run. */
export function runWith(parameters, model, studies, probes = { tip: { field: 'u', at: 1 } }, options = {}) {
  const document = { format: 1, parameters, model: { kind: 'beam', ...model }, probes, studies }
  return runStudy({ document, files: {} }, Object.keys(studies).at(-1), options)
}

export const probesAt = (at, ...fields) => Object.fromEntries(fields.map((field) => [field, { field, at }]))

export function expectNear(actual, expected, tolerance) {
  const [got, wanted] = [[actual].flat(), [expected].flat()]
  expect(got).toHaveLength(wanted.length)
  wanted.forEach((value, i) => expect(Math.abs(got[i] / value - 1), `${got[i]} for ${value}`).toBeLessThan(tolerance))
}

export const radians = (hertz) => hertz.map((frequency) => 2 * Math.PI * frequency)

export function bisect(f, low, high) {
  for (let i = 0; i < 200; i++) {
    const middle = (low + high) / 2
    if (f(middle) * f(low) > 0) low = middle
    else high = middle
  }
  return low
}
