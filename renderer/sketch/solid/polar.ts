import { formatInUnit } from '../../../core/expr/display'
import type { Quantity } from '../../../core/expr/schema'
import { namesOf } from '../../document/formulas'
import type { Sheet } from '../edit/sheet'
import { digitsKept, times, toSum, writeSum } from '../edit/sums'
import { fixedSpot, moved, pointOf, sameSpot, spotOf, towards, type Spot } from './spots'

export interface Polar {
  length: Quantity
  /** Anticlockwise from the x axis. */
  angle: Quantity
}

export function polarSpot(from: Spot, { length, angle }: Polar, sheet: Sheet): Spot {
  if (namesOf(angle).length) return moved(from, spotOf(['cos', 'sin'].map((part) => `(${length})*${part}(${angle})`)))
  const radians = sheet.value(angle)
  return towards(from, toSum(length), [Math.cos(radians), Math.sin(radians)])
}

/** Undoes `polarSpot`. Where the two spots vary in another way, it gives plain numbers. */
export function polarOf(from: Spot, to: Spot, sheet: Sheet): Polar {
  const step = moved(to, from, -1)
  const [, length, angle] = /^\((.*)\)\*cos\((.*)\)$/.exec(writeSum(step[0], sheet.unit)) ?? []
  if (length && sameSpot(polarSpot(from, { length, angle }, sheet), to)) return { length, angle }

  const [x, y] = pointOf(step, sheet)
  const size = Math.hypot(x, y)
  const sum = Math.abs(x) > Math.abs(y) ? times(step[0], size / x) : times(step[1], size / y)
  const residue = moved(step, towards(fixedSpot([0, 0]), sum, [x / size, y / size]), -1)
  const isRadial = residue.every(({ terms }) => [...terms.values()].every((factor) => Math.abs(factor) < 1e-9))
  const terms = new Map([...sum.terms].map(([term, factor]) => [term, Number(factor.toPrecision(9))]))
  const constant = Number((isRadial ? sum.constant : size).toPrecision(digitsKept - 2))
  return {
    length: writeSum({ constant, terms: isRadial ? terms : new Map() }, sheet.unit),
    angle: formatInUnit(Math.atan2(y, x), 'deg', digitsKept - 2),
  }
}
