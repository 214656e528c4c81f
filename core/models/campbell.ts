import type { BeamMesh } from '../common/mesh'
import { indexed, type Result } from '../common/result'

/** Equally long lists of facts about whirling modes. NaN stands where there is no mode. */
export interface ModeList {
  /** In Hz. */
  frequency: Float64Array
  whirl: Float64Array
  logDecrement: Float64Array
}

export interface CampbellDetails {
  kind: 'campbell'
  damped: boolean
  /** The multiples of the speed that were looked at, starting with 1. */
  orders: number[]
  /** The rotor's speed at each station, in rad/s. */
  speeds: Float64Array
  /** Each follows one shape through the stations. */
  lines: ModeList[]
  /** Where a mode meets an order, by order and then speed. `line` is −1 for a mode that is on none. */
  crossings: ModeList & { speed: Float64Array; order: Float64Array; line: Float64Array }
  /** The real, then the imaginary deflections of each point: every line's stations, then the crossings. */
  shapes?: { mesh: BeamMesh; data: Float32Array }
}

export const isCampbellResult = (result: Result): result is Result & { details: CampbellDetails } =>
  result.details?.kind === 'campbell'

/** One point of a diagram, as a modal study of a single mode gives it, and its speed. */
export function modeOnDiagram(details: CampbellDetails, point: number): { speed: number; mode: Result } {
  const { speeds, lines, crossings, shapes, damped } = details
  const line = lines.at(Math.floor(point / speeds.length))
  const entry = line ? point % speeds.length : point - lines.length * speeds.length
  const { frequency, whirl, logDecrement } = line ?? crossings
  const number = line ? lines.indexOf(line) : crossings.line[entry]
  const values = {
    frequency: { ...indexed([frequency[entry]], 'Hz'), at: Float64Array.of(1 + (number < 0 ? lines.length : number)) },
    whirl: indexed([whirl[entry]]),
    ...(damped && { logDecrement: indexed([logDecrement[entry]]) }),
  }
  const mode: Result = { converged: true, values, fields: {}, warnings: [] }
  if (shapes) {
    const { mesh } = shapes
    const size = 2 * mesh.x.length
    const [data, imaginary] = [2 * point, 2 * point + 1].map((part) =>
      Float64Array.from(shapes.data.subarray(part * size, (part + 1) * size)),
    )
    const { at } = values.frequency
    mode.fields.displacement = { mesh, components: ['u', 'v'], unit: '', axis: 'index', at, data, imaginary }
  }
  return { speed: (line ? speeds : crossings.speed)[entry], mode }
}
