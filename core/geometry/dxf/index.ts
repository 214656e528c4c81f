import { ProblemList, type Problem } from '../../common/problems'
import { checkFileSize, Omissions } from '../notes'
import { RESOLUTION } from '../outline'
import { boxOf, curveLength, diagonal, loopArea, pointOn, type Segment } from '../segment'
import type { Box, Region } from '../types'
import { chainTraces, endsOf } from './chains'
import { readDocument, UNITS } from './document'
import { reportCrossings, reportOpen } from './faults'
import { nestLoops } from './regions'
import { Tracer, type Trace } from './strokes'

export interface DxfOptions {
  /** The layers to read. Without it, all that the drawing shows. */
  layers?: readonly string[]
  /** The widest gap to close, in the drawing's units. Without it, 1e-4 of the drawing's size. */
  gap?: number
  /** How far arcs may stray from a spline or an ellipse, as a share of that curve's size. Without it, 1e-5. */
  tolerance?: number
}

/** All lengths are in the drawing's own units. */
export interface Drawing {
  version?: string
  /** The unit's name and its length, where the file gives one. */
  unit?: string
  metres?: number
  /** Every layer that has lines or curves. */
  layers: { name: string; isRead: boolean }[]
  /** The bodies, largest first; none while contours cross. With any error in `problems`, some may be missing. */
  regions: Region[]
  /** The contours, for showing the drawing with its faults. */
  loops: Segment[][]
  open: Segment[][]
  /** Of the closed contours. */
  box?: Box
  /** Whether there are contours, and all of them close. They may still cross. */
  isClosed: boolean
  /** Open, branching and crossing contours, each with its place. */
  problems: Problem[]
  /** What was left out or changed. */
  notes: string[]
}

const GAP = 1e-4
const CURVE_TOLERANCE = 1e-5

/** Reads a drawing's outlines. It refuses a damaged file, and returns the faults of a readable one. */
export function readDxf(bytes: Uint8Array, options: DxfOptions = {}): Drawing {
  checkFileSize(bytes)
  const file = readDocument(bytes)
  const omissions = new Omissions()
  const { traces, layers } = new Tracer(file, options.layers, options.tolerance ?? CURVE_TOLERANCE, omissions)
  const strokes = traces.flatMap((trace) => trace.strokes)
  const size = strokes.length ? diagonal(boxOf(strokes)) : 0
  const exact = 4 * RESOLUTION * size
  const chains = chainTraces(distinctTraces(traces, exact, omissions), exact, options.gap ?? GAP * size)
  const closed = chains.closed.filter(
    (trace) => Math.abs(loopArea(trace.strokes)) > exact ** 2 || trace.strokes.length > 2,
  )
  if (closed.length < chains.closed.length)
    omissions.add('Left out, having no area', 'contours', chains.closed.length - closed.length)

  const faults = new ProblemList()
  reportOpen(chains, size, faults)
  if (!closed.length && !faults.errors.length) faults.error([], 'The drawing has no closed contour on the layers read.')
  const isClosed = !faults.errors.length
  const isCrossed = reportCrossings(closed, RESOLUTION * size, faults)
  const loops = closed.map((trace) => trace.strokes)
  const widest = chains.gaps.reduce((a, b) => Math.max(a, b), 0)
  const mended = widest ? [`Gaps closed: ${chains.gaps.length}, up to ${Number(widest.toPrecision(2))} wide.`] : []
  return {
    version: file.version,
    ...UNITS.get(file.unitCode),
    layers: Array.from(layers, ([name, isRead]) => ({ name, isRead })),
    regions: isCrossed ? [] : nestLoops(loops),
    loops,
    open: chains.open.map((trace) => trace.strokes),
    box: loops.length ? boxOf(loops.flat()) : undefined,
    isClosed,
    problems: faults.problems,
    notes: [...omissions.notes(), ...mended],
  }
}

/** Drops strokes that have no length, and entities that are drawn twice. */
function distinctTraces(traces: Trace[], exact: number, omissions: Omissions): Trace[] {
  const seen = new Set<string>()
  // Off the round values, so that rounding does not part two copies.
  const rounded = (values: readonly number[]): string => values.map((value) => Math.floor(value / exact + 0.37)).join()
  return traces.flatMap(({ strokes: all, layer }) => {
    const trace = { strokes: all.filter((stroke) => curveLength(stroke) > exact), layer }
    if (!trace.strokes.length) {
      omissions.add('Left out, having no length', 'entities')
      return []
    }
    const [from, to] = endsOf([trace]).map(rounded).sort()
    const length = trace.strokes.reduce((sum, stroke) => sum + curveLength(stroke), 0)
    const moment = (axis: number): number =>
      trace.strokes.reduce((sum, stroke) => sum + curveLength(stroke) * pointOn(stroke, 0.5)[axis], 0) / length
    const key = `${from === to ? '' : `${from} ${to}`} ${rounded([...boxOf(trace.strokes), length, moment(0), moment(1)])}`
    if (seen.has(key)) omissions.add('Read once, though drawn twice', 'entities')
    return seen.size < seen.add(key).size ? [trace] : []
  })
}
