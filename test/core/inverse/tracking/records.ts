import { parseCase, runStudy } from '../../../../core/case'
import { PreparedCase } from '../../../../core/case/prepare'
import { seededRandom } from '../../../../core/common/random'

export function normal(seed) {
  const random = seededRandom(seed)
  return () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())
}

export const csv = (header, rows) => [header, ...rows.map((row) => row.join())].join('\n') + '\n'

export function caseOf(document, text?: string) {
  const data = text === undefined ? {} : { record: { file: 'record.csv' } }
  const track = { ...document.studies.track, ...(text !== undefined && { data: 'record' }) }
  return {
    document: parseCase({ format: 1, ...document, data, studies: { ...document.studies, track } }),
    files: text === undefined ? {} : { 'record.csv': new TextEncoder().encode(text) },
  }
}

export async function track(document, text, options = {}) {
  const result = await runStudy(caseOf(document, text), 'track', options)
  return { ...result, of: (name) => Array.from(result.values[name].data) }
}

/** A session that keeps what it is told. */
export async function openSession(document) {
  const prepared = new PreparedCase(caseOf(document))
  const [estimates, notices] = [[], []]
  const listener = { estimate: (each) => estimates.push(each), notice: (each) => notices.push(each) }
  return { session: await prepared.study('track').live!.open(prepared.scope.nominal, listener), estimates, notices }
}

export const logistic = (keys = {}, studies = {}) => ({
  parameters: { k: { value: 0.7, range: [0, 3] }, u0: { value: 0.2, range: [0.05, 1] } },
  model: { kind: 'equations', states: { u: { rate: 'k*u*(1 - u)', initial: 'u0' } } },
  studies: {
    step: { kind: 'transient', until: 1, tolerance: 1e-8 },
    ...studies,
    track: { kind: 'track', of: 'step', unknown: 'k', x: 't', match: { u: 'u' }, noise: 1e-6, ...keys },
  },
})

/** The closed form, with one rate in each interval. */
export function logisticRows(rates, lengths = rates.map(() => 1)) {
  const rows = [[0, 0.2]]
  rates.forEach((k, i) => {
    const [t, u] = rows[i]
    rows.push([t + lengths[i], 1 / (1 + (1 / u - 1) * Math.exp(-k * lengths[i]))])
  })
  return rows
}

/** A unit wall with a Fourier number of 0.1 for each second. Its left face is held at θ, and its right is insulated. */
export const wall = (keys = {}, { elements = 30, conductivity = 0.1 as number | string } = {}) => ({
  parameters: { theta: { value: 0, range: [-100, 100] } },
  model: {
    kind: 'thermal',
    initial: 0,
    segments: [{ length: 1, elements, material: { capacity: 1, conductivity } }],
    boundaries: [{ on: 'left', temperature: 'theta' }],
  },
  probes: { outer: { field: 'T', at: 1 }, middle: { field: 'T', at: 0.5 } },
  studies: {
    step: { kind: 'transient', until: 1 },
    track: { kind: 'track', of: 'step', unknown: 'theta', x: 't', match: { outer: 'T' }, noise: 0.01, ...keys },
  },
})

/** That wall's temperature at x, by its Fourier series, where θ = t. */
export function rampResponse(x, t) {
  let sum = 0
  for (let n = 0; t > 0 && n < 200; n++) {
    const wave = (n + 0.5) * Math.PI
    const rate = 0.1 * wave * wave
    sum += ((2 / wave) * Math.sin(wave * x) * (1 - Math.exp(-rate * t))) / rate
  }
  return t > 0 ? t - sum : 0
}

export const largestGap = (values, expected) => Math.max(...expected.map((each, i) => Math.abs(values[i] - each)))
export const counting = (count) => Array.from({ length: count }, (_, i) => i)
