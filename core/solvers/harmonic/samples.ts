import type { ForceLaw, Instants, LawSamples } from './problem'

export const arrays = (count: number, length: number): Float64Array[] => {
  const all: Float64Array[] = []
  while (all.length < count) all.push(new Float64Array(length))
  return all
}

/** Room for a law's arguments at so many instants. */
export const instantsFor = ({ motions, feelsRates }: ForceLaw, count: number): Instants => ({
  times: new Float64Array(count),
  motions: arrays(motions, count),
  rates: arrays(feelsRates ? motions : 0, count),
})

/** The law at many instants: at once if it can, else one after another. */
export function samplesOf(law: ForceLaw, instants: Instants): LawSamples {
  if (law.over) return law.over(instants)
  const { times, motions, rates } = instants
  const [motion, rate] = arrays(2, law.motions)
  const [force, slope] = [new Float64Array(law.forces), new Float64Array(2 * law.motions * law.forces)]
  const forces = arrays(law.forces, times.length)
  const slopes: Float64Array[] = []
  return {
    forces,
    slopes,
    evaluate(withSlopes) {
      if (withSlopes && !slopes.length) {
        const all = new Float64Array(slope.length * times.length)
        for (let at = 0; at < all.length; at += times.length) slopes.push(all.subarray(at, at + times.length))
      }
      for (let n = 0; n < times.length; n++) {
        for (let i = 0; i < motions.length; i++) motion[i] = motions[i][n]
        for (let i = 0; i < rates.length; i++) rate[i] = rates[i][n]
        law.evaluate(times[n], motion, rate, force, withSlopes ? slope : undefined)
        for (let j = 0; j < force.length; j++) forces[j][n] = force[j]
        if (withSlopes) for (let i = 0; i < slope.length; i++) slopes[i][n] = slope[i]
      }
    },
  }
}
