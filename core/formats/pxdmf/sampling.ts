import { seededRandom } from '../../common/random'
import { maxAbs } from '../../linalg'
import { termsAt, valueAt, type ReducedArray, type SeparatedForm, type Vademecum } from '../../vademecum'

/** PXDMF interpolates linearly between nodes, so each parameter takes as many of these intervals as it needs. */
const FINEST = 512
const STRIDES = [32, 16, 8, 4, 2]
const LINES = 4

/** By parameter, then term: a function's values at the nodes. */
type Tabulated = Float64Array[][]

export interface Sampling {
  /** The nodes of each parameter. */
  nodes: Float64Array[]
  /** An estimate of what interpolation adds to the error. */
  error: number
  functionsOf(form: SeparatedForm): Tabulated
}

function tabulate({ rank, factors }: SeparatedForm, nodes: Float64Array[]): Tabulated {
  return factors.map((factor, d) => {
    const byNode = Array.from(nodes[d], (value) => termsAt(factor, rank, value))
    return Array.from({ length: rank }, (_, term) => Float64Array.from(byNode, (terms) => terms[term]))
  })
}

/** A form along parameter `d`, with the others at these nodes. */
function lineOf(functions: Tabulated, d: number, through: number[]): Float64Array {
  const line = new Float64Array(FINEST + 1)
  functions[d].forEach((values, term) => {
    const rest = functions.reduce((product, other, e) => (e === d ? product : product * other[term][through[e]]), 1)
    for (let i = 0; i <= FINEST; i++) line[i] += rest * values[i]
  })
  return line
}

function gapOf(line: Float64Array, nodes: Float64Array, stride: number): number {
  let gap = 0
  for (let a = 0, b = stride; b <= FINEST; a = b, b += stride)
    for (let i = a + 1; i < b; i++) {
      const share = (nodes[i] - nodes[a]) / (nodes[b] - nodes[a])
      gap = Math.max(gap, Math.abs(line[a] + share * (line[b] - line[a]) - line[i]))
    }
  return gap
}

/** The relative error of interpolating an array, by parameter and stride, on a few lines through the ranges. */
function errorsOf({ mean, modes, forms }: ReducedArray, nodes: Float64Array[]): number[][] {
  const gaps = nodes.map(() => STRIDES.map(() => 0))
  let size = maxAbs(mean)
  forms.forEach((form, k) => {
    const [functions, random] = [tabulate(form, nodes), seededRandom(1)]
    const height = maxAbs(modes.subarray(k * mean.length, (k + 1) * mean.length))
    const places = Array.from({ length: LINES }, () => nodes.map(() => Math.round(FINEST * random())))
    nodes.forEach((along, d) => {
      const lines = places.map((through) => lineOf(functions, d, through))
      size = Math.max(size, ...lines.map((line) => height * maxAbs(line)))
      STRIDES.forEach((stride, s) => (gaps[d][s] += height * Math.max(...lines.map((l) => gapOf(l, along, stride)))))
    })
  })
  return gaps.map((row) => row.map((gap) => gap / (size || 1)))
}

/** Nodes so close that interpolation adds a quarter of the vademecum's error, or 10⁻⁴, as far as 513 of them can. */
export function samplingOf({ parameters, outputs, fields, atlas, error }: Vademecum): Sampling {
  const finest = parameters.map((each) =>
    Float64Array.from({ length: FINEST + 1 }, (_, i) => valueAt(each, i / FINEST)),
  )
  const errors = [...outputs, ...fields].map(({ data }) => errorsOf(data, finest))
  const allowed = Math.max(error < 1 ? error / 4 : 0, 1e-4) / parameters.length
  const choices = parameters.map((_, d) => {
    const worst = STRIDES.map((_, s) => errors.reduce((most, each) => Math.max(most, each[d][s]), 0))
    // Regions are drawn on these nodes too.
    const s = worst.findIndex((gap, s) => gap <= allowed && (!atlas || STRIDES[s] <= 8))
    return s < 0 ? { stride: 1, gap: worst[worst.length - 1] / 4 } : { stride: STRIDES[s], gap: worst[s] }
  })
  const nodes = finest.map((values, d) => values.filter((_, i) => i % choices[d].stride === 0))
  const known = new Map<SeparatedForm, Tabulated>()
  return {
    nodes,
    error: choices.reduce((sum, { gap }) => sum + gap, 0),
    functionsOf(form) {
      const functions = known.get(form) ?? tabulate(form, nodes)
      known.set(form, functions)
      return functions
    },
  }
}
