import type { Path } from '../common/problems'
import type { Result } from '../common/result'
import type { Formula } from '../expr/formula'
import type { SpeedRange } from './model'

/** What each limit is called, and whether a value may be at most or at least that. A share is shown in per cent. */
export const criteria = {
  speedRatio: { title: 'Top speed over the first critical speed on rigid bearings', atMost: true, isShare: false },
  amplification: { title: 'Amplification factor', atMost: true, isShare: false },
  separationMargin: { title: 'Separation margin', atMost: false, isShare: true },
  clearanceShare: { title: 'Major-axis amplitude over clearance', atMost: true, isShare: true },
  logDecrement: { title: 'Least log decrement', atMost: false, isShare: false },
} as const

export type Criterion = keyof typeof criteria

export interface AssessmentSettings {
  /** The speeds that are looked at, which reach beyond the operating ones. */
  along: SpeedRange
  operating: [number, number]
  count: number
  /** A peak whose amplification factor is below `wellDamped` needs no margin. */
  limits: Record<Criterion | 'wellDamped', number>
  clearances: { path: Path; at: number; radial: number }[]
  crossCoupling: { at?: Formula; stiffness: number }
}

export interface Check {
  criterion: Criterion
  value: number
  limit: number
  verdict: 'met' | 'missed' | 'not needed' | 'not judged'
  /** Where and when it applies: a position, a speed in rad/s, and an added cross-coupled stiffness. */
  at?: number
  speed?: number
  crossCoupling?: number
}

export interface Peak {
  at: number
  speed: number
  radius: number
  /** NaN where the response does not fall to half its power on either side. */
  amplification: number
}

export interface AssessmentDetails {
  kind: 'assessment'
  operating: [number, number]
  checks: Check[]
  /** Undamped forward critical speeds, by mode and then stiffness, and each bearing's own stiffness at `speeds`. */
  map: {
    stiffness: Float64Array
    criticals: Float64Array[]
    speeds: Float64Array
    bearings: { at: number; u: Float64Array; v: Float64Array }[]
  }
  /** Half the major axis of the orbit under the unbalances. */
  response: { speeds: Float64Array; places: { at: number; radius: Float64Array }[]; peaks: Peak[] }
  /**
   * At the top speed: the least log decrement, and that of the lowest forward mode. `threshold` is infinite where no
   * cross-coupling was found to destabilise the rotor.
   */
  stability: {
    at: number
    stiffness: Float64Array
    logDecrement: Float64Array
    forward: Float64Array
    threshold: number
  }
}

export const isAssessmentResult = (result: Result): result is Result & { details: AssessmentDetails } =>
  result.details?.kind === 'assessment'
