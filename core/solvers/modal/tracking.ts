import { dot } from '../../linalg'

export interface TrackedMode {
  /** In rad/s. */
  frequency: number
  growth: number
  /** Its shape, weighted by the root of the mass. */
  signature: { real: Float64Array; imaginary: Float64Array }
}

/** Below this likeness, a mode is another one. */
const leastLikeness = 0.2

/** The modal assurance criterion: 1 for equal shapes, 0 for orthogonal ones, such as two opposite whirls. */
function assurance({ signature: a }: TrackedMode, { signature: b }: TrackedMode): number {
  const real = dot(a.real, b.real) + dot(a.imaginary, b.imaginary)
  const imaginary = dot(a.real, b.imaginary) - dot(a.imaginary, b.real)
  const [first, second] = [a, b].map((shape) => dot(shape.real, shape.real) + dot(shape.imaginary, shape.imaginary))
  return (real ** 2 + imaginary ** 2) / (first * second)
}

/** The distance between the roots decides where shapes are alike, as they are among heavily damped modes. */
export function likeness(a: TrackedMode, b: TrackedMode): number {
  const distance = Math.hypot(a.growth - b.growth, a.frequency - b.frequency)
  return (
    assurance(a, b) / (1 + (2 * distance) / (Math.hypot(a.growth, a.frequency) + Math.hypot(b.growth, b.frequency)))
  )
}

/** For each history, newest first, the index of the mode that carries it on, or −1. The likest pairs choose first. */
export function successors(histories: TrackedMode[][], modes: TrackedMode[]): number[] {
  const score = (history: TrackedMode[], mode: TrackedMode): number =>
    history.reduce((sum, earlier) => sum + likeness(earlier, mode), 0) / history.length
  const pairs = histories.flatMap((history, i) => modes.map((mode, j) => ({ i, j, score: score(history, mode) })))
  const chosen = histories.map(() => -1)
  for (const { i, j, score } of pairs.sort((a, b) => b.score - a.score))
    if (score > leastLikeness && chosen[i] < 0 && !chosen.includes(j)) chosen[i] = j
  return chosen
}

/**
 * Joins the modes of neighbouring stations into lines. A line holds its mode's index at each station, or −1. It
 * remembers two stations, since one that falls inside a narrow veering holds only mixtures of the two shapes.
 */
export function linesThrough(stations: TrackedMode[][]): number[][] {
  const lines: number[][] = []
  stations.forEach((modes, at) => {
    const open = lines.filter((line) => line[at - 1] >= 0)
    const historyOf = (line: number[]): TrackedMode[] =>
      [at - 1, at - 2].flatMap((earlier) => (line[earlier] >= 0 ? [stations[earlier][line[earlier]]] : []))
    const next = successors(open.map(historyOf), modes)
    open.forEach((line, i) => (line[at] = next[i]))
    for (const index of modes.keys())
      if (!next.includes(index)) lines.push(stations.map((_, other) => (other === at ? index : -1)))
  })
  return lines
}
