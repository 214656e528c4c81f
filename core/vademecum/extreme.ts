import type { ReadOff } from './types'

/** The quartic through the five entries around `middle`, at `place`. */
function quarticAt(history: Float64Array, middle: number, place: number): number {
  const first = Math.min(Math.max(middle - 2, 0), history.length - 5)
  let sum = 0
  for (let i = first; i < first + 5; i++) {
    let term = history[i]
    for (let j = first; j < first + 5; j++) if (j !== i) term *= (place - j) / (i - j)
    sum += term
  }
  return sum
}

/** The largest or the least value of a history. A parabola places each crest, and a quartic gives its height. */
export function extremeOf(history: Float64Array, { sign, crests }: Pick<ReadOff, 'sign' | 'crests'>): number {
  const last = history.length - 1
  let top = -Infinity
  for (let i = 0; i <= last; i++) top = Math.max(top, sign * history[i])
  for (let i = 1; i < last && crests && last >= 4; i++) {
    const bend = history[i - 1] - 2 * history[i] + history[i + 1]
    const shift = (history[i - 1] - history[i + 1]) / (2 * bend)
    if (sign * bend < 0 && shift >= (i === 1 ? -1 : -0.5) && shift <= (i === last - 1 ? 1 : 0.5))
      top = Math.max(top, sign * quarticAt(history, i, i + shift))
  }
  return sign * top
}
