import { parseCase, runStudy, validateCase, type Case } from '../../../core/case'
import { formatProblem } from '../../../core/common/problems'
import { seededRandom } from '../../../core/common/random'
import type { IdentifyDetails } from '../../../core/inverse/details'
import { gaussian } from '../../../core/inverse/distributions'

export function noiseOf(seed: number) {
  const random = seededRandom(seed)
  return (size: number) => size * gaussian(random)
}

export const table = (header: string, count: number, row: (i: number) => unknown[]) =>
  [header, ...Array.from({ length: count }, (_, i) => row(i).join(','))].join('\n')

export interface Parts {
  parameters?: object
  functions?: object
  model: object
  probes?: object
  studies?: object
}

/** A case whose study `fit` is of its study `run`, static unless given. The records are simulated. */
export function caseOf({ studies, ...parts }: Parts, tables: Record<string, string>, fit: object): Case {
  const names = Object.keys(tables)
  const document = {
    format: 1,
    ...parts,
    data: Object.fromEntries(names.map((name) => [name, { file: `${name}.csv` }])),
    studies: { run: { kind: 'static' }, ...studies, fit: { kind: 'identify', of: 'run', ...fit } },
  }
  const files = Object.fromEntries(names.map((name) => [`${name}.csv`, new TextEncoder().encode(tables[name])]))
  return { document: parseCase(document), files }
}

export async function fitted(source: Case, options = {}) {
  const result = await runStudy(source, 'fit', options)
  if (!result.converged) throw new Error(result.failure)
  const value = (name: string, entry = 0) => result.values[name].data[entry]
  return { ...result, details: result.details as IdentifyDetails, value, said: result.warnings.join('\n') }
}

export const fit = (...parts: Parameters<typeof caseOf>) => fitted(caseOf(...parts))

export const faults = (...parts: Parameters<typeof caseOf>) =>
  validateCase(caseOf(...parts), { study: 'fit' })
    .map(formatProblem)
    .join('\n')

/** A parameter is a value, or a value and a range. */
export const parametersOf = (given: Record<string, unknown>) =>
  Object.fromEntries(
    Object.entries(given).map(([name, entry]) => [
      name,
      Array.isArray(entry) ? { value: entry[0], range: entry.slice(1) } : { value: entry },
    ]),
  )

export const curve = (y: string, given: Record<string, unknown>): Parts => ({
  parameters: parametersOf({ x: 0, ...given }),
  model: { kind: 'equations', outputs: { y } },
})

export const byRow = { data: 'record', inputs: { x: 'x' }, match: { y: 'y' } }

export const curveFit = (parts: Parts, record: string, unknowns: string[], more: object = {}) =>
  fit(parts, { record }, { unknowns, experiments: [byRow], ...more })
