import type { Path } from '../../core/common/problems'
import type { QuantityKind } from '../../core/expr/kinds'
import type { Quantity } from '../../core/expr/schema'
import { namesOf } from '../document/formulas'
import type { EditContext, Preset } from './kind'

/** In SI units, what a history reaches where the field holds nothing yet. */
const typical: Partial<Record<QuantityKind, number>> = {
  length: 1e-5,
  force: 1000,
  stress: 1e7,
  acceleration: 9.81,
  speed: 100 * Math.PI,
  temperatureDifference: 50,
}

const keys = ['ux', 'uy', 'normal', 'pressure', 'traction', 'force', 'gravity', 'spin', 'temperatureChange']

/** Times in seconds, and shares of the field's value. */
const shapes: [label: string, detail: string, times: number[], shares: number[]][] = [
  ['Curve: ramp, then hold', 'To press. It reaches this value at 1 s', [0, 1, 2], [0, 1, 1]],
  ['Curve: wait, then ramp', 'To slide. It reaches this value at 2 s', [0, 1, 2], [0, 0, 1]],
  ['Curve: wait, then cycle', 'To fret. There and back from 1 s to 6 s', [0, 1, 2, 4, 6], [0, 0, 1, -1, 1]],
]

/** Loading histories for a field of a support or a load. They scale what the field holds. */
export function historyPresets(path: Path, kind?: QuantityKind): Preset[] {
  const key = path.findLast((each) => typeof each === 'string') ?? ''
  const fallback = kind && typical[kind]
  if (!kind || !fallback || !keys.includes(key)) return []

  function sizeOf({ held, value, write }: EditContext): Quantity {
    const own = held(path)
    const isUsable = own !== undefined && value(own) !== 0 && !namesOf(own).includes('t')
    return isUsable ? own : write(fallback ?? 1, kind ?? 'number', 2)
  }

  const drawn = shapes.map(([label, detail, times, shares]): Preset => ({
    label,
    detail,
    make(context) {
      const size = sizeOf(context)
      const isPlain = !namesOf(size).length && Number.isFinite(context.value(size))
      const at = (share: number): Quantity => (isPlain ? context.write(share * context.value(size), kind) : share)
      const name = context.curve(
        label.endsWith('hold') ? 'press' : 'slide',
        times.map((time, i) => [`${time} s`, at(shares[i])]),
      )
      return isPlain ? `${name}(t)` : `(${size})*${name}(t)`
    },
  }))
  return [
    ...drawn,
    { label: 'Formula: ramp', detail: 'A·t/(1 s)', make: (context) => `(${sizeOf(context)})*t/(1 s)` },
    { label: 'Formula: sine', detail: 'A·sin 2πt/(1 s)', make: (context) => `(${sizeOf(context)})*sin(2*pi*t/(1 s))` },
  ]
}
