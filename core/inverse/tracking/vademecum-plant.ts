import { SolveError } from '../../common/problems'
import { frameOf, type Field } from '../../common/result'
import { formatNumber } from '../../expr/display'
import { maxAbs } from '../../linalg'
import {
  branchAt,
  evaluate,
  flagsAt,
  outside,
  scalarEvaluator,
  type Vademecum,
  type VademecumOutput,
} from '../../vademecum'
import { evaluateArray, evaluateEntry, pieceOf } from '../../vademecum/form'
import { columnsRead, parametersAt, type Drives } from './drives'
import { isTracked } from './model-plant'
import { lengthOf } from './problem'
import type { Leg, Plant } from './types'

const mostPieces = 1000

/** A history's value between its samples, by the cubic through the nearest four. */
function interpolate(times: Float64Array, time: number, sample: (entry: number) => number): number {
  const piece = pieceOf(times, time)
  for (const entry of [piece, piece + 1]) if (Math.abs(times[entry] - time) <= 1e-12 * time) return sample(entry)
  const first = Math.max(Math.min(piece - 1, times.length - 4), 0)
  const entries = Array.from({ length: Math.min(4, times.length) }, (_, i) => first + i)
  const weight = (i: number): number =>
    entries.reduce((product, j) => (j === i ? product : (product * (time - times[j])) / (times[i] - times[j])), 1)
  return entries.reduce((sum, i) => sum + weight(i) * sample(i), 0)
}

/** Straight between its frames. */
function fieldAt(field: Field, time: number): Field {
  if (field.axis !== 'time' || field.at.length < 2) return field
  const piece = pieceOf(field.at, time)
  const share = (time - field.at[piece]) / (field.at[piece + 1] - field.at[piece])
  const later = frameOf(field, piece + 1)
  const data = frameOf(field, piece).map((value, i) => value + share * (later[i] - value))
  return { ...field, at: Float64Array.of(time), data }
}

/**
 * A vademecum of one interval. `starters` names, by output, the parameter that it starts from. With them an interval
 * may be longer than the vademecum, and without `restart` they carry the state.
 */
export function vademecumPlant(
  vademecum: Vademecum,
  drives: Drives,
  first: Leg,
  matched: readonly string[],
  starters: Readonly<Record<string, string>> | undefined,
): Plant {
  const { space, unknown, inputs, restart } = drives
  const outputs = vademecum.outputs.filter(({ name, axis, extra }) => !extra && isTracked(name, axis, matched))
  const history = outputs.find(({ axis }) => axis === 'time')
  const placeOf = (name: string): number => vademecum.parameters.findIndex((parameter) => parameter.name === name)
  const opening = parametersAt(drives, first)
  const origin = Float64Array.from(vademecum.parameters, ({ name }) => opening[space.indexOf(name)])
  const links = Object.entries(starters ?? {}).map(([state, name]) => ({
    output: outputs.findIndex((output) => output.name === state),
    place: placeOf(name),
  }))
  const carried = restart.length ? [] : links
  const timesAt = ({ at }: VademecumOutput, point: Float64Array): Float64Array =>
    at.forms.length ? evaluateArray(at, point) : at.mean
  const errors = outputs.map(({ error, parity, data }) =>
    error < Infinity ? error * Math.max(maxAbs(parity.solved), maxAbs(data.mean)) : 0,
  )

  const scalars = outputs.map(({ name }) => scalarEvaluator(vademecum, name))

  function read(point: Float64Array, time: number): Float64Array {
    const branch = branchAt(vademecum, point)
    return Float64Array.from(outputs, (output, i) => {
      const sample = (entry: number): number => evaluateEntry(output.data, entry, point, branch)
      return output.axis === 'time' ? interpolate(timesAt(output, point), time, sample) : scalars[i](point)
    })
  }

  function piecesOf(point: Float64Array, length: number): number {
    const reach = history ? (timesAt(history, point).at(-1) ?? 0) : Infinity
    const pieces = Math.max(Math.ceil(length / reach - 1e-6), 1)
    if (pieces > (starters ? mostPieces : 1))
      throw new SolveError(
        `An interval of ${formatNumber(length)} s is longer than the vademecum's ${formatNumber(reach)} s.`,
      )
    return pieces
  }

  return {
    method: vademecum.method === 'pgd' ? 'pgd' : 'vademecum',
    outputs: outputs.map(({ name, unit }) => ({ name, unit })),
    start: Float64Array.from(carried, ({ place }) => origin[place]),
    reads: columnsRead(drives),
    errorOf: (output, spread) => Math.max(errors[output], 1e-12 * spread),
    advance(state, leg, wantsFields) {
      const { before, after } = leg
      const point = origin.slice()
      point[placeOf(unknown)] = leg.to
      for (const { name, column } of restart) point[placeOf(name)] = before.values[column]
      carried.forEach(({ place }, i) => (point[place] = state[i]))
      const pieces = piecesOf(point, lengthOf(leg))
      const length = lengthOf(leg) / pieces
      let values: Float64Array = new Float64Array()
      let extrapolated = false
      for (let piece = 0; piece < pieces; piece++) {
        // A vademecum holds its parameters constant, so each input takes its mean.
        const share = history ? (piece + 0.5) / pieces : 1
        for (const { name, column } of inputs)
          point[placeOf(name)] = before.values[column] + share * (after.values[column] - before.values[column])
        if (piece) for (const { place, output } of links) point[place] = values[output]
        values = read(point, length)
        extrapolated ||= outside(vademecum, point) || flagsAt(vademecum, point).length > 0
      }
      const fields = wantsFields ? Object.entries(evaluate(vademecum, point, { fields: true }).fields) : []
      return {
        state: Float64Array.from(carried, ({ output }) => values[output]),
        outputs: values,
        extrapolated,
        ...(wantsFields && {
          fields: Object.fromEntries(fields.map(([name, field]) => [name, fieldAt(field, length)])),
        }),
      }
    },
  }
}
