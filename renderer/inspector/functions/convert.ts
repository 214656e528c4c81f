import type { Case } from '../../../core/case'
import { curveFunction } from '../../../core/expr/curves'
import type { Quantity } from '../../../core/expr/schema'
import type { FunctionEntry } from '../../document/functions'
import { columnNames } from '../../document/references'
import { drawingOf, type Point } from './curve'
import { written } from './edits'

function fromTable(source: Case, data: string): FunctionEntry {
  const [x = '', y = x] = columnNames(source, data)
  return { data, x, y }
}

/** The function in another form, near to the curve that it has now. */
export function converted(source: Case, name: string, form: 'points' | 'data' | 'spline'): FunctionEntry {
  if (form === 'data') return fromTable(source, Object.keys(source.document.data ?? {}).at(-1) ?? '')
  const { line = [], handles = [], units = ['', ''] } = drawingOf(source, name) ?? {}
  const sound = line.filter((point) => point.every(Number.isFinite))
  const known: Point[] =
    sound.length > 1
      ? sound
      : [
          [0, 0],
          [1, 1],
        ]
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(known, (point) => point[axis]))
  const curve = curveFunction('linear', xs, ys)
  const [start, end] = [xs[0], xs[xs.length - 1]]
  const count = form === 'spline' ? Math.min(Math.max(known.length, 4), 12) : 13
  const samples = Array.from({ length: count }, (_, i) => start + ((end - start) * i) / (count - 1))
  const x = (value: number): Quantity => written(value, units[0], 6)
  const y = (at: number): Quantity => written(curve(at), units[1], 4)
  if (form === 'spline') return { spline: { span: [x(start), x(end)], coefficients: samples.map(y) } }
  // A short table keeps its own rows.
  const points =
    !handles.length && known.length <= 200
      ? known.map(([a, b]) => [written(a, units[0]), written(b, units[1])])
      : samples.map((at) => [x(at), y(at)])
  return { points: points.map(([a, b]) => [a, b]) }
}
