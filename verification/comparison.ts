import { parseCase, runStudy } from '../core/case'

/** A case with one study, and what a closed form says of its values. */
export interface Benchmark {
  title: string
  /** The case, less its format and studies. */
  document: object
  study: object
  expected: Expected[]
}

interface Expected {
  quantity: string
  value: string
  /** Which entry of a list. */
  entry?: number
  exact: number
  /** Relative: what the mesh or the study's own tolerance allows. */
  tolerance: number
}

export interface Comparison extends Expected {
  computed: number
  error: number
  isMet: boolean
}

export async function compare({ title, document, study, expected }: Benchmark): Promise<Comparison[]> {
  const text = JSON.stringify({ format: 1, ...document, studies: { study } })
  const result = await runStudy({ document: parseCase(text), files: {} }, 'study')
  if (!result.converged) throw new Error(`${title}: ${result.failure}`)
  return expected.map((each) => {
    const computed = result.values[each.value].data[each.entry ?? 0]
    const error = Math.abs(computed / each.exact - 1)
    return { ...each, computed, error, isMet: error <= each.tolerance }
  })
}
