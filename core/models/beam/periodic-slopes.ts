import { ProblemList } from '../../common/problems'
import type { Result } from '../../common/result'
import type { Direction } from '../../expr/formula'
import type { PeriodicSettings } from '../model'
import type { HarmonicBeam } from './harmonic'

const relativeStep = 1e-5

export type StructureAt = (parameters: Float64Array, frequency: number) => HarmonicBeam

/**
 * The derivatives of a periodic motion, at fixed phases. `valuesOf` takes one step of Newton's method from the motion
 * on a neighbouring beam, so only the beam's operators are differenced: no load is raised, and no other branch is met.
 * Nothing where a parameter stands at the edge of what is sound on both sides.
 */
export function periodicSlopes(
  { shifted }: PeriodicSettings,
  wrt: readonly Direction[],
  structureAt: StructureAt,
  valuesOf: (structure: HarmonicBeam) => Result['values'],
): Result['jacobian'] {
  const jacobian: Record<string, Float64Array> = {}
  for (const [j, direction] of wrt.entries()) {
    const at = (step: number): { step: number; values: Result['values'] } | undefined =>
      new ProblemList().attempt(() => {
        const near = shifted?.(direction, step)
        return near && { step, values: valuesOf(structureAt(near.parameters, near.frequency)) }
      })
    const step = relativeStep * (direction.size || 1)
    const [above, below] = [step, -step].map((side) => at(side) ?? at(0))
    if (!above || !below || above.step === below.step) return undefined
    for (const [name, { data }] of Object.entries(above.values)) {
      const slopes = (jacobian[name] ??= new Float64Array(data.length * wrt.length))
      data.forEach(
        (value, i) => (slopes[i * wrt.length + j] = (value - below.values[name].data[i]) / (above.step - below.step)),
      )
    }
  }
  return jacobian
}
