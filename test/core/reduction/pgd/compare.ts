import { expect } from 'vitest'
import { runStudy, validateCase } from '../../../../core/case'
import { seededRandom } from '../../../../core/common/random'
import { checkVademecum } from '../../../../core/formats/vdm-check'
import { maxAbs } from '../../../../core/linalg'
import { evaluate } from '../../../../core/vademecum'

/** `ranges` gives each parameter's ends; its value lies between them. */
export function caseOf(ranges, model, full, chart = {}, probes = undefined, others = {}) {
  const parameters = Object.entries(ranges).map(([name, range]) => [
    name,
    { value: 0.4 * range[0] + 0.6 * range[1], range },
  ])
  const studies = { full, chart: { kind: 'vademecum', of: 'full', method: 'pgd', over: Object.keys(ranges), ...chart } }
  return {
    document: { format: 1, parameters: { ...Object.fromEntries(parameters), ...others }, model, probes, studies },
    files: {},
  }
}

export async function build(source, options = {}) {
  const result = await runStudy(source, 'chart', options)
  const vademecum = result.details?.vademecum
  expect(result.failure).toBeUndefined()
  expect(result.values.solves.data[0]).toBe(0)
  expect(checkVademecum(vademecum)).not.toBeTypeOf('string')
  return vademecum
}

/** Both extreme corners, and random points. */
export function pointsIn({ parameters }, count) {
  const random = seededRandom(7)
  return Array.from({ length: count }, (_, i) =>
    parameters.map(({ range: [low, high] }) => low + (i < 2 ? i : random()) * (high - low)),
  )
}

/** The worst difference from full solves, relative to each output's largest size, and that of the fields. */
export async function missOf(source, vademecum, count = 4) {
  const fields = vademecum.fields.length > 0
  const [sizes, misses] = [{}, {}]
  const note = (name, scale, truth, found) => {
    sizes[scale] = Math.max(sizes[scale] ?? 0, maxAbs(truth))
    misses[name] = [scale, Math.max(misses[name]?.[1] ?? 0, maxAbs(truth.map((value, i) => value - found[i])))]
  }
  for (const point of pointsIn(vademecum, count)) {
    const set = Object.fromEntries(vademecum.parameters.map(({ name }, d) => [name, point[d]]))
    const [solved, found] = [await runStudy(source, 'full', { set, fields }), evaluate(vademecum, point, { fields })]
    expect(solved.failure).toBeUndefined()
    for (const { name } of vademecum.outputs.filter(({ extra }) => !extra))
      note(name, name.split('.')[0], solved.values[name].data, found.values[name].data)
    for (const [name, { data, at }] of Object.entries(found.fields)) {
      const last = -data.length / at.length
      note(`field ${name}`, `field ${name}`, solved.fields[name].data.subarray(last), data.subarray(last))
    }
  }
  // A few solves can miss a resonance, which sets an output's largest size.
  for (const point of pointsIn(vademecum, 40))
    for (const [name, { data }] of Object.entries(evaluate(vademecum, point).values))
      if (name in sizes) sizes[name] = Math.max(sizes[name], maxAbs(data))
  const shares = Object.entries(misses).map(([name, [scale, miss]]) => [name, miss / (sizes[scale] || 1)])
  const worst = (isField) =>
    Math.max(0, ...shares.filter(([name]) => name.startsWith('field ') === isField).map(([, share]) => share))
  return { outputs: worst(false), fields: worst(true) }
}

/** It meets its tolerance against full solves, and its estimate does not flatter it by much. */
export async function expectFaithful(source, options = {}, floor = 1e-8) {
  const vademecum = await build(source, options)
  const miss = await missOf(source, vademecum)
  expect(miss.outputs).toBeLessThan(vademecum.tolerance)
  expect(miss.outputs).toBeLessThan(3 * vademecum.error + floor)
  expect(miss.fields).toBeLessThan(3 * Math.max(0, ...vademecum.fields.map(({ error }) => error)) + floor)
  return vademecum
}

export function expectOffer(source, text) {
  const [problem, ...more] = validateCase(source).filter(({ severity }) => severity === 'error')
  expect(more).toEqual([])
  expect(problem).toMatchObject({ path: ['studies', 'chart', 'method'], offer: { value: 'spgd' } })
  expect(problem.message).toContain(text)
}
