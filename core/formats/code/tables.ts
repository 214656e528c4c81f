import { refuse } from '../../common/problems'
import type { ReducedArray, RegionKind, Vademecum } from '../../vademecum'

/** Compilers and interpreters take minutes over more. */
const MAX_NUMBERS = 5_000_000
const LINE = 110

/** The bits of the flags that generated code returns. They never change. */
export const flagBits: Record<'outside' | RegionKind | 'inaccurate', number> = {
  outside: 1,
  jump: 2,
  several: 4,
  unstable: 8,
  failed: 16,
  inaccurate: 32,
}

/** A vademecum's outputs as rows of integers, whose `…At` entries are places in `numbers`, or −1. */
export interface Tables {
  numbers: number[]
  /** log, breaksAt, pieces, degree, coefficientsAt */
  factors: number[][]
  /** rank, branch, firstFactor, modeAt */
  forms: number[][]
  /** size, meanAt, firstForm, forms, verdictsAt, followed */
  arrays: number[][]
  /** output, history, sign, crests */
  extremes: number[][]
  /** flag, weightsAt, thresholdAt */
  regions: number[][]
  atlas: { sites: number; stretchAt: number; sitesAt: number; branches: number; branchesAt: number; margin: number }
  /** The output by which those that are `followed` are sorted, or −1. */
  frequency: number
  /** The flags of every point. */
  always: number
}

export function tablesOf({ parameters, outputs, atlas, error, tolerance = Infinity }: Vademecum): Tables {
  const numbers: number[] = []
  const [factors, forms]: number[][][] = [[], []]
  function store(...lists: ArrayLike<number>[]): number {
    const start = numbers.length
    for (const list of lists) for (let i = 0; i < list.length; i++) numbers.push(list[i])
    if (numbers.length > MAX_NUMBERS)
      refuse([], 'This vademecum holds over 5 million numbers, too many for source code. Keep fewer outputs.')
    return start
  }
  function storeArray({ mean, modes, forms: own }: ReducedArray): number[] {
    const first = forms.length
    const modesAt = store(modes)
    own.forEach((form, k) => {
      forms.push([form.rank, form.branch ?? -1, factors.length, modesAt + k * mean.length])
      for (const { scale, breaks, degree, coefficients } of form.factors)
        factors.push([Number(scale === 'log'), store(breaks), breaks.length - 1, degree, store(coefficients)])
    })
    return [mean.length, store(mean), first, own.length]
  }
  return {
    numbers,
    factors,
    forms,
    arrays: outputs.map(({ data, verdicts, followed }) => [
      ...storeArray(data),
      verdicts ? store(verdicts) : -1,
      Number(!!followed),
    ]),
    extremes: outputs.flatMap(({ readOff }, output) =>
      readOff
        ? [[output, outputs.findIndex(({ name }) => name === readOff.history), readOff.sign, Number(readOff.crests)]]
        : [],
    ),
    regions: (atlas?.regions ?? []).map((each) => [flagBits[each.kind], store(each.weights), store([each.threshold])]),
    atlas: {
      sites: (atlas?.sites.length ?? 0) / parameters.length,
      stretchAt: store(atlas?.stretch ?? []),
      sitesAt: store(atlas?.sites ?? []),
      branches: atlas?.branches.length ?? 0,
      branchesAt: store(...(atlas?.branches ?? [])),
      margin: atlas?.margin ?? 0,
    },
    frequency: outputs.findIndex(({ name, followed }) => followed && name === 'frequency'),
    always: error > tolerance ? flagBits.inaccurate : 0,
  }
}

/** With every digit, and never an integer literal, which a large value would overflow. */
export function literal(value: number, infinity: string): string {
  if (!Number.isFinite(value)) return value < 0 ? `-${infinity}` : infinity
  return /[.e]/.test(String(value)) ? String(value) : `${value}.0`
}

/** Indented lines of items, each followed by a comma. */
export function listed(items: readonly string[]): string {
  const lines = ['   ']
  for (const item of items) {
    const last = lines[lines.length - 1]
    if (last.length > 3 && last.length + item.length > LINE) lines.push(`    ${item},`)
    else lines[lines.length - 1] = `${last} ${item},`
  }
  return lines.join('\n')
}
