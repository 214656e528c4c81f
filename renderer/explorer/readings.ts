import type { Response } from '../../core/exploration'
import { flagsAt, outside, scalarEvaluator, type Vademecum, type VademecumOutput } from '../../core/vademecum'
import { rangeOf } from '../results/motion'

const mostEntries = 12

/** One number that a vademecum gives: a single output, or an entry of a list. */
export interface Reading {
  name: string
  output: VademecumOutput
  entry: number
  at: Response
}

/** Those that count towards the error come first. */
export function readingsOf(vademecum: Vademecum): Reading[] {
  return vademecum.outputs
    .filter(({ axis }) => axis !== 'phase' && axis !== 'time')
    .sort((a, b) => Number(a.extra ?? false) - Number(b.extra ?? false))
    .flatMap((output) =>
      Array.from(output.data.mean.subarray(0, mostEntries), (_, entry) => ({
        name: output.axis === 'none' ? output.name : `${output.name} ${entry + 1}`,
        output,
        entry,
        at: scalarEvaluator(vademecum, output.name, entry),
      })),
    )
}

/** Whether the stated error does not hold at this point. */
export function isDoubtful(vademecum: Vademecum, point: ArrayLike<number>): boolean {
  return outside(vademecum, point) || flagsAt(vademecum, point).length > 0
}

/** What an output's error is a share of, as far as the held-out solves show it. An extreme goes by its history. */
export function sizeOf({ outputs }: Vademecum, { name, size }: VademecumOutput): number {
  if (size) return size
  const family = outputs.filter((each) => each.name === name || each.name === name.replace(/\.(max|min|final)$/, ''))
  return Math.max(0, ...family.flatMap(({ parity, data }) => rangeOf(data.mean, rangeOf(parity.solved)).map(Math.abs)))
}
