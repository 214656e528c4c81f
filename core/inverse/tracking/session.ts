import { refuse, type Path } from '../../common/problems'
import { quote } from '../../expr/display'
import { sameDimension } from '../../expr/dimension'
import { inSI, parseUnit } from '../../expr/units'
import { withDegreeSign, type TrackSubject } from './details'
import { Tracker, type Listener, type OpenPlant } from './tracker'
import type { Plant, TrackSettings } from './types'

/** A column that a study reads. `unit` is that of the parameter that it sets, if any. */
export interface ColumnUse {
  name: string
  path: Path
  unit?: string
}

export interface Wanted {
  time: ColumnUse
  columns: readonly ColumnUse[]
}

function checkUnit({ name, path }: ColumnUse, unit: string, wanted = ''): void {
  const [has, needs] = [parseUnit(unit), parseUnit(wanted)]
  if (!has) refuse(path, `The column ${quote(name)} is in ${quote(unit)}, which is no known unit.`)
  if (unit && wanted && needs && !sameDimension(has.dimension, needs.dimension))
    refuse(
      path,
      `The column ${quote(name)} is in ${unit}, but it stands for a value in ${wanted}. Choose another, or mend its header.`,
    )
}

/** A study's tracker, with what a source of readings must know and tell. */
export class TrackSession {
  readonly tracker: Tracker
  private units: readonly string[]
  private plant?: Plant

  constructor(
    readonly wanted: Wanted,
    settings: TrackSettings,
    open: OpenPlant,
    readonly listener: Listener,
  ) {
    this.units = wanted.columns.map(() => '')
    const openChecked: OpenPlant = async (first, second) => {
      this.plant = await open(first, second)
      this.checkOutputs(this.units)
      return this.plant
    }
    this.tracker = new Tracker(settings, openChecked, listener)
  }

  /** Takes the units of a record's header: the time's, then each column's. It refuses one of the wrong kind. */
  meet([time, ...units]: readonly string[]): void {
    checkUnit(this.wanted.time, time, 's')
    this.wanted.columns.forEach((column, i) => checkUnit(column, units[i], column.unit))
    this.checkOutputs(units)
    this.units = units
  }

  get subject(): TrackSubject {
    const { tracker, plant, units } = this
    const { unknown, hold, matches, alarm } = tracker.settings
    const unitOf = (column: number): string =>
      units[column] || this.outputFor(column)?.unit || inSI(this.wanted.columns[column].unit ?? '')
    return {
      unknown: { name: unknown.name, unit: withDegreeSign(unknown.unit) },
      hold,
      columns: this.wanted.columns.map(({ name }, i) => ({ name, unit: withDegreeSign(unitOf(i)) })),
      matches: [...matches],
      outputs: [...(plant?.outputs ?? [])],
      ...(alarm && { alarm }),
      ...(plant && { method: plant.method }),
      ...tracker.steadiness,
    }
  }

  private outputFor(column: number): Plant['outputs'][number] | undefined {
    const match = this.tracker.settings.matches.find((each) => each.column === column)
    return this.plant?.outputs.find(({ name }) => name === match?.output)
  }

  private checkOutputs(units: readonly string[]): void {
    for (const { output, column } of this.plant ? this.tracker.settings.matches : []) {
      const use = this.wanted.columns[column]
      const found = this.plant?.outputs.find(({ name }) => name === output)
      if (!found)
        refuse(
          use.path,
          `${quote(output)} is not one number at each reading. Match a probe, or a value such as its .max.`,
        )
      checkUnit(use, units[column], found.unit)
    }
  }
}
