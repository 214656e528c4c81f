import { parseCase, runStudy } from '../../../../core/case'
import { PreparedCase } from '../../../../core/case/prepare'

export const unit = { capacity: 1, conductivity: 1 }
export const sensor = (at) => ({ field: 'T', at })
export const flux = (on) => ({ field: 'flux', on })
export const steady = { kind: 'static' }
export const until = (time, more = {}) => ({ kind: 'transient', until: time, ...more })

export function thermal(model, probes, study, rest = {}) {
  const document = { format: 1, model: { kind: 'thermal', ...model }, probes, studies: { run: study }, ...rest }
  return { document: parseCase(document), files: {} }
}

export const solve = (...parts: Parameters<typeof thermal>) => runStudy(thermal(...parts), 'run', { fields: true })

/** The last entry of each probe. */
export async function finals(...parts: Parameters<typeof thermal>) {
  const result = await solve(...parts)
  if (!result.converged) throw new Error(result.failure)
  return Object.fromEntries(Object.keys(parts[1]).map((name) => [name, result.values[name].data.at(-1)]))
}

/** By name: the largest gap between the sensitivities and differences of whole runs, over the largest of those. */
export async function sensitivityErrors(source, steps: Record<string, number>) {
  const prepared = new PreparedCase(source)
  const [{ scope }, study, names] = [prepared, prepared.study('run'), Object.keys(steps)]
  const { jacobian } = await study.solve(scope.nominal, {
    wrt: names.map((name) => scope.direction(name, scope.nominal)),
  })
  const errors = {}
  for (const [j, name] of names.entries()) {
    const value = scope.nominal[scope.indexOf(name)]
    const [above, below] = await Promise.all(
      [1, -1].map((side) => study.solve(scope.vary(scope.nominal, { [name]: value + side * steps[name] }))),
    )
    for (const probe of Object.keys(source.document.probes)) {
      const slopes = above.values[probe].data.map((high, i) => (high - below.values[probe].data[i]) / (2 * steps[name]))
      const gaps = slopes.map((slope, i) => Math.abs(slope - jacobian[probe][i * names.length + j]))
      errors[`${probe} by ${name}`] = Math.max(...gaps) / Math.max(...slopes.map(Math.abs))
    }
  }
  return errors
}

export function erf(x) {
  let [term, sum] = [x, x]
  for (let n = 1; n < 200; n++) sum += term *= (2 * x * x) / (2 * n + 1)
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum
}

export function root(f, low, high) {
  for (let i = 0; i < 100; i++) {
    const middle = (low + high) / 2
    if (f(middle) * f(low) > 0) low = middle
    else high = middle
  }
  return low
}

export const orderOf = (errors) => Math.log2(Math.abs(errors.at(-2) / errors.at(-1)))
