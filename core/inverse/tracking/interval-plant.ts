import type { Interval } from '../../models/separation'
import { columnsRead, drivesAt, type Drives } from './drives'
import { lengthOf } from './problem'
import type { Plant } from './types'

/** Linear heat conduction on its PGD modes, whose inputs are the unknown and then the study's own. */
export function intervalPlant(interval: Interval & { error: number }, drives: Drives): Plant {
  return {
    method: 'pgd',
    outputs: interval.names.map((name, i) => ({ name, unit: interval.units[i] })),
    start: interval.initial,
    reads: columnsRead(drives),
    isLinear: true,
    errorOf: (_, spread) => Math.max(interval.error, 1e-8) * spread,
    advance(start, leg, wantsFields) {
      const to = drivesAt(drives, leg.to, leg.after)
      const { state, readings } = interval.advance(start, lengthOf(leg), drivesAt(drives, leg.from, leg.before), to)
      return { state, outputs: readings, fields: wantsFields ? interval.fields(state, to) : undefined }
    },
  }
}
