import { silent, type Monitor } from '../../common/monitor'
import { norm } from '../../linalg'
import { Balance } from './balance'
import { termsFor } from './fourier'
import { finalTolerance, loadOf, motionDistance, motionOf, Newton } from './newton'
import type { PeriodicProblem } from './problem'
import { loadPath } from './raise'

/** With more motions than this, the quick search would cost many times the solve. */
const mostMotionsSearched = 8

function crossings(balance: Balance, monitor: Monitor, mostSteps: number): Float64Array[] {
  const path = [...loadPath(new Newton(balance, monitor), balance.problem.linear, mostSteps)]
  return path.map(({ point }) => point).filter((point) => loadOf(point) === 1)
}

/** Each series cut, or padded with zeros, to another number of terms. */
function withTerms(all: Float64Array, count: number, terms: number): Float64Array {
  const given = all.length / count
  return Float64Array.from({ length: count * terms }, (_, i) =>
    i % terms < given ? all[Math.floor(i / terms) * given + (i % terms)] : 0,
  )
}

/** The solutions of the fundamental alone, as first guesses. */
function sketches(problem: PeriodicProblem): Float64Array[] {
  const { law, receptance, linear, harmonics } = problem
  const sketch = {
    ...problem,
    harmonics: 1,
    receptance: receptance.slice(0, 2),
    linear: withTerms(linear, law.motions, 3),
  }
  const found = crossings(new Balance(sketch, 128), silent, 300)
  return found.map((point) => Float64Array.of(...withTerms(motionOf(point), law.motions, termsFor(harmonics)), 1))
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
  if (!known.subarray(0, -1).some(Boolean) || (!thorough && problem.law.motions > mostMotionsSearched)) return []
  const guesses = sketches(problem)
  const newton = new Newton(balance, silent)
  const polished =
    guesses.length > 1 ? guesses.map((guess) => newton.correct(guess, newton.fixedLoad, finalTolerance, 20)) : []
  const found = [known]
  const keep = (point?: Float64Array): void => {
    if (point && found.every((other) => motionDistance(point, other) > 1e-6 * norm(motionOf(other)))) found.push(point)
  }
  polished.forEach(keep)
  if (thorough || found.length < polished.length) crossings(balance, monitor, 1500).forEach(keep)
  return found.slice(1)
}
