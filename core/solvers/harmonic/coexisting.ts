import { silent, type Monitor } from '../../common/monitor'
import { Balance } from './balance'
import { termsFor } from './fourier'
import { finalTolerance, loadOf, motionDistance, motionSize, Newton, pointOf } from './newton'
import type { PeriodicProblem } from './problem'
import { loadPath } from './raise'

/** With more motions than this, the quick search would cost many times the solve. */
const mostMotionsSearched = 8

function crossings(balance: Balance, monitor: Monitor, mostSteps: number): Float64Array[] {
  const path = [...loadPath(new Newton(balance, monitor), balance.problem.linear, mostSteps)]
  return path.map(({ point }) => point).filter((point) => loadOf(point) === 1)
}

/** Each series cut, or padded with zeros, to another number of terms. */
function withTerms(all: Float64Array, count: number, given: number, terms: number): Float64Array {
  const series = new Float64Array(count * terms)
  for (let i = 0; i < count; i++)
    for (let k = 0; k < Math.min(given, terms); k++) series[i * terms + k] = all[i * given + k]
  return series
}

/** The solutions of the fundamental alone, as first guesses. */
function sketches(problem: PeriodicProblem): Float64Array[] {
  const { law, receptance, linear, harmonics } = problem
  const sketch = {
    ...problem,
    harmonics: 1,
    receptance: receptance.slice(0, 2),
    linear: withTerms(linear, law.motions, termsFor(harmonics), 3),
  }
  const found = crossings(new Balance(sketch, 128), silent, 300)
  return found.map((point) => pointOf(withTerms(point, law.motions, 3, termsFor(harmonics)), 1))
}

/**
 * Other periodic motions under the same loads: where the branch from rest, followed far beyond the whole load, crosses
 * it again. Unless `thorough`, only the fundamental is followed, which misses those that differ in a higher harmonic.
 */
export function otherMotions(
  balance: Balance,
  known: Float64Array,
  thorough: boolean,
  monitor: Monitor,
): Float64Array[] {
  const { problem } = balance
  if (!motionSize(known) || (!thorough && problem.law.motions > mostMotionsSearched)) return []
  const guesses = sketches(problem)
  if (guesses.length < 2 && !thorough) return []
  const newton = new Newton(balance, silent)
  const polished =
    guesses.length > 1 ? guesses.map((guess) => newton.correct(guess, newton.fixedLoad, finalTolerance, 20)) : []
  const found = [known]
  const keep = (point?: Float64Array): void => {
    if (point && found.every((other) => motionDistance(point, other) > 1e-6 * motionSize(other))) found.push(point)
  }
  polished.forEach(keep)
  if (thorough || found.length < polished.length) crossings(balance, monitor, 1500).forEach(keep)
  return found.slice(1)
}
