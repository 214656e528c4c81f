import { sameDimension } from '../../core/expr/dimension'
import { decimalInSI, parseUnit } from '../../core/expr/units'

/** The SI value of a typed number, which is in `unit` unless it names another of the same kind. */
export function readAmount(text: string, unit: string): number | undefined {
  const [, digits, written] =
    /^\s*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)\s*(\S*)\s*$/i.exec(text.slice(0, 200)) ?? []
  const [own, given] = [parseUnit(unit), parseUnit(written || unit)]
  if (!digits || !own || !given || !sameDimension(own.dimension, given.dimension)) return undefined
  const value = decimalInSI(digits, given)
  return Number.isFinite(value) ? value : undefined
}
