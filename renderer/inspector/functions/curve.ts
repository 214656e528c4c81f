import { entryOf, tableOf, type Case } from '../../../core/case'
import { ProblemList } from '../../../core/common/problems'
import { curveFunction } from '../../../core/expr/curves'
import { toUnit } from '../../../core/expr/units'
import { columnNamed } from '../../../core/tables'
import { outlineEntries } from '../../charts/thinning'
import { columnsOf, unitOfColumn } from '../../document/functions'
import { quantitiesOf } from '../../document/quantities'

export type Point = [x: number, y: number]

/** A function as the editor draws it, in the units of its axes. */
export interface Drawing {
  units: [string, string]
  line: Point[]
  handles: Point[]
}

const mostDrawn = 2000

/** Each coefficient is drawn at the mean of its knots, where it pulls hardest. */
function splineDrawing([start, end]: number[], coefficients: number[]): Omit<Drawing, 'units'> {
  const intervals = coefficients.length - 3
  if (intervals < 1 || !(end > start)) return { line: [], handles: [] }
  const knot = (i: number): number => start + ((end - start) * Math.min(Math.max(i - 3, 0), intervals)) / intervals
  const spline = curveFunction('spline', Float64Array.of(start, end), Float64Array.from(coefficients))
  return {
    line: Array.from({ length: 121 }, (_, i) => start + ((end - start) * i) / 120).map((x) => [x, spline(x)]),
    handles: coefficients.map((y, i) => [(knot(i + 1) + knot(i + 2) + knot(i + 3)) / 3, y]),
  }
}

export function drawingOf(source: Case, name: string): Drawing | undefined {
  const entry = entryOf(source.document.functions, name)
  if (!entry) return undefined
  if ('data' in entry)
    return new ProblemList().attempt(() => {
      const [x, y] = [entry.x, entry.y].map((column) => columnNamed(tableOf(source, entry.data, []), column))
      return {
        units: [x.unit, y.unit],
        line: outlineEntries(y.values, mostDrawn).map((i) => [x.values[i], y.values[i]]),
        handles: [],
      }
    })
  const { value } = quantitiesOf(source)
  const columns = columnsOf(entry)
  const [xUnit, yUnit] = columns.map(unitOfColumn)
  const [xs, ys] = columns.map((column, axis) =>
    column.map((quantity) => toUnit(value(quantity), axis ? yUnit : xUnit)),
  )
  const points = xs.map((x, i): Point => [x, ys[i]])
  return { units: [xUnit, yUnit], ...('spline' in entry ? splineDrawing(xs, ys) : { line: points, handles: points }) }
}

export interface AxisScale {
  low: number
  high: number
  ticks: number[]
  /** What a dragged value is rounded to. */
  grain: number
}

export const isPlottable = (value: number): boolean => Math.abs(value) < 1e150

/** Ticks at round numbers, and room around the values, so that a point can be dragged past the others. */
export function scaleFor(values: number[]): AxisScale {
  const finite = values.filter(isPlottable)
  const [least, most] = finite.length ? [Math.min(...finite), Math.max(...finite)] : [0, 1]
  const span = most - least || Math.abs(most) || 1
  const decade = 10 ** Math.floor(Math.log10(span / 3))
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= span / 4) ?? 10)
  const [low, high] = [least - 0.12 * span, most + 0.12 * span]
  const first = Math.ceil(low / step)
  const ticks = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step)
  return { low, high, ticks, grain: step / 10 }
}
