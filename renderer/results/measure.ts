import type { UnitSystem } from '../../core/expr/kinds'
import { formatNumber } from '../../core/expr/display'
import { converterTo, displayUnit, resultUnit } from '../../core/expr/units'
import { typeset } from '../document/formulas'
import type { Subject } from './view'

/** How a quantity is shown: its unit, and the way there from the unit of the result. */
export class Measure {
  private constructor(
    readonly unit: string,
    readonly of: (value: number) => number,
  ) {}

  static ofResult(unit: string, system: UnitSystem): Measure {
    const shown = resultUnit(unit, system)
    return new Measure(shown.unit, (value) => value * shown.factor)
  }

  /** A temperature itself. A bare `K` may be a difference, and so stays as it is. */
  static ofTemperature(system: UnitSystem): Measure {
    return Measure.ofParameter({ unit: displayUnit('temperature', system).replace('deg', '°') })
  }

  /** Of a study's value by its name, which tells a probe's temperature from a difference. */
  static ofValue(name: string, unit: string, { system, isTemperature }: Subject): Measure {
    return unit === 'K' && isTemperature?.(name) ? Measure.ofTemperature(system) : Measure.ofResult(unit, system)
  }

  /** A parameter keeps the unit that the analyst wrote it in. */
  static ofParameter({ unit }: { unit: string }): Measure {
    return new Measure(unit, converterTo(unit))
  }

  all(values: ArrayLike<number>): Float64Array {
    const shown = new Float64Array(values)
    for (let i = 0; i < shown.length; i++) shown[i] = this.of(shown[i])
    return shown
  }

  text(value: number, digits = 4): string {
    return `${formatNumber(this.of(value), digits)} ${typeset(this.unit)}`.trimEnd()
  }
}

export const rpm = Measure.ofParameter({ unit: 'rpm' })

/** A plain number says so with a dash, so that no axis seems to have lost its unit. */
export function withUnitName({ name, unit }: { name: string; unit?: string }): string {
  return unit === undefined ? name : `${name} [${typeset(unit) || '–'}]`
}

export function percent(share: number): string {
  if (share === Infinity) return 'unknown'
  return share < 1e-5 ? '< 0.001 %' : `${formatNumber(100 * share, 2)} %`
}

export function pointText(parameters: readonly { name: string; unit: string }[], point: ArrayLike<number>): string {
  return parameters.map((each, i) => `${each.name} = ${Measure.ofParameter(each).text(point[i])}`).join(', ')
}
