import { closestOn, pointOn, type Point, type Segment } from '../../../geometry'

/** Where a point lies on a boundary: on which of its curves, and how far along it. */
export interface Station {
  curve: number
  t: number
}

/** It tries `likely` first, since neighbouring nodes mostly share a curve. */
export function stationOf(curves: readonly Segment[], point: Point, tolerance: number, likely: number): Station {
  let best = { curve: likely, ...closestOn(curves[likely], point) }
  for (let curve = 0; curve < curves.length && best.distance > tolerance; curve++) {
    const here = closestOn(curves[curve], point)
    if (here.distance < best.distance) best = { curve, ...here }
  }
  return best
}

/** A node on a curve that must move to a given place along it. */
export interface Pin {
  curve: number
  from: number
  to: number
}

/** Where a station goes: as far along its curve as before, but spread evenly between the pins. */
export function carried({ curve, t }: Station, curves: readonly Segment[], pins: readonly Pin[]): Point {
  let [low, high] = [0, 1].map((end) => ({ from: end, to: end }))
  for (const pin of pins.filter((one) => one.curve === curve)) {
    if (pin.from <= t && pin.from > low.from) low = pin
    if (pin.from > t && pin.from < high.from) high = pin
  }
  const share = high.from > low.from ? (t - low.from) / (high.from - low.from) : 0
  return pointOn(curves[curve], low.to + share * (high.to - low.to))
}
