import { refuse, type Path } from '../common/problems'
import { suggest } from '../common/suggest'
import { quote } from '../expr/display'
import type { Compiled, Formula } from '../expr/formula'
import type { Drives, Feed } from '../inverse/tracking/drives'
import type { ColumnUse, Wanted } from '../inverse/tracking/session'
import type { TrackSettings } from '../inverse/tracking/types'
import { checkParameter } from './over'
import type { StudyContext } from './study'
import type { TrackDescription } from './track-schema'

/** A track study's keys, checked, with each column given a place in a reading. */
export class TrackKeys {
  readonly wanted: Wanted
  private readonly columns: ColumnUse[] = []
  private readonly matches: TrackSettings['matches']
  private readonly inputs: Feed[]
  private readonly restart: Feed[]

  constructor(
    private readonly description: Compiled<TrackDescription>,
    offered: readonly string[],
    private readonly context: StudyContext,
  ) {
    const { path, parameters: space } = context
    const { unknown, match, x, of, noiseOf = {} } = description
    checkParameter(space, unknown, [...path, 'unknown'])
    if (!x) refuse([...path, 'x'], 'Name the column that holds the time.')
    if (!Object.keys(match).length) refuse([...path, 'match'], 'Add an output, and the column that measures it.')
    this.matches = Object.entries(match).map(([output, column]) => {
      const place = [...path, 'match', output]
      if (!offered.includes(output))
        refuse(place, `${quote(of)} gives no ${quote(output)}.${suggest(output, [...offered])}`)
      return { output, column: this.placeOf(column, place) }
    })
    this.inputs = this.feeds('inputs', [unknown])
    this.restart = this.feeds('restart', [unknown, ...this.inputs.map(({ name }) => name)])
    const names = this.columns.map(({ name }) => name)
    for (const name of Object.keys(noiseOf))
      if (!names.includes(name))
        refuse([...path, 'noiseOf', name], `The study reads no column ${quote(name)}.${suggest(name, names)}`)
    this.wanted = { time: { name: x, path: [...path, 'x'] }, columns: this.columns }
  }

  drivesAt(base: Float64Array): Drives {
    const { inputs, restart } = this
    return { space: this.context.parameters, base, unknown: this.description.unknown, inputs, restart }
  }

  settingsAt(base: Float64Array): TrackSettings {
    const { parameters: space, path } = this.context
    const { unknown: name, hold = 'constant', lookAhead, alarm = {} } = this.description
    const { unit, range } = space.list[space.indexOf(name)]
    const [above, below] = [alarm.above, alarm.below].map(
      (end) => end && space.valueFor(name, end.source, base, end.path),
    )
    if (above !== undefined && below !== undefined && above <= below)
      refuse([...path, 'alarm'], 'The alarm would never end. Put "above" higher than "below".')
    return {
      unknown: { name, unit, value: base[space.indexOf(name)], range },
      hold,
      matches: this.matches,
      noise: this.noiseAt(base),
      lookAhead: lookAhead?.value(base),
      ...((above ?? below) !== undefined && {
        alarm: { ...(above !== undefined && { above }), ...(below !== undefined && { below }) },
      }),
    }
  }

  private noiseAt(base: Float64Array): Float64Array | undefined {
    const { noise, noiseOf = {} } = this.description
    if (!noise && !Object.keys(noiseOf).length) return undefined
    const sizeOf = (formula: Formula): number => {
      if (/deg[CF]|°[CF]/.test(String(formula.source)))
        refuse(formula.path, 'Noise is a difference of temperatures. Give it in K.')
      return formula.value(base)
    }
    return Float64Array.from(this.columns, ({ name }, i) => {
      if (Object.hasOwn(noiseOf, name)) return sizeOf(noiseOf[name])
      if (!this.matches.some(({ column }) => column === i)) return 0
      return sizeOf(
        noise ?? refuse([...this.context.path, 'noise'], `Give the noise of the matched column ${quote(name)} too.`),
      )
    })
  }

  private placeOf(name: string, path: Path, unit?: string): number {
    if (!name) refuse(path, 'Name a column.')
    const known = this.columns.findIndex((column) => column.name === name)
    return known >= 0 ? known : this.columns.push({ name, path, unit }) - 1
  }

  private feeds(key: 'inputs' | 'restart', taken: string[]): Feed[] {
    return Object.entries(this.description[key] ?? {}).map(([name, column]) => {
      const place = [...this.context.path, key, name]
      const { unit } = checkParameter(this.context.parameters, name, place)
      if (taken.includes(name))
        refuse(place, `${name} is ${name === taken[0] ? 'the unknown' : 'an input'} already. Remove it here.`)
      return { name, column: this.placeOf(column, place, unit) }
    })
  }
}
