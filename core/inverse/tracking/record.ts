import { fromUnit } from '../../expr/units'
import { readingsNamed, type Table } from '../../tables'
import type { TrackSession } from './session'

/** A stored table as a source of readings. */
export class TableFeed {
  private readonly columns

  constructor(
    private readonly table: Table,
    private readonly session: TrackSession,
  ) {
    const { time, columns } = session.wanted
    this.columns = [time, ...columns].map(({ name, path }) => readingsNamed(table, name, path))
    session.meet(this.columns.map(({ unit }) => unit))
  }

  timeOf(entry: number): number {
    return fromUnit(this.columns[0].values[entry], this.columns[0].unit)
  }

  async feed(entry: number): Promise<void> {
    const { table, session } = this
    const place = (): string => `${table.name}, row ${table.lines[entry]}`
    const cells = Float64Array.from(this.columns, ({ values, unit }) => fromUnit(values[entry], unit))
    const empty = cells.findIndex((value) => !Number.isFinite(value))
    if (empty < 0) return session.tracker.add({ time: cells[0], values: cells.subarray(1) }, place)
    const message = `${place()}: the column "${this.columns[empty].name}" has no number. The row is left out.`
    session.listener.notice({ kind: 'row', message })
  }
}
