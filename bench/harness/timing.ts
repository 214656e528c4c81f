interface Timed<T> {
  seconds: number
  answer: T
}

/**
 * The best of several runs, and the last answer. A run counts as its processor time or its elapsed time, whichever
 * is less: other programs inflate the second, and the engine's compiler threads the first.
 */
export async function bestTime<T>(work: () => T | Promise<T>, runs = 5): Promise<Timed<T>> {
  let seconds = Infinity
  for (let run = 1; ; run++) {
    const usage = process.cpuUsage()
    const start = performance.now()
    const answer = await work()
    const elapsed = (performance.now() - start) / 1e3
    const { user, system } = process.cpuUsage(usage)
    // The processor clock is too coarse for short runs.
    seconds = Math.min(seconds, elapsed, elapsed > 0.02 ? (user + system) / 1e6 : Infinity)
    if (run >= runs) return { seconds, answer }
  }
}

/** `bestTime` of two sides that take turns of about equal length, so that both meet the machine's quiet spells. */
export async function race<A, B>(
  quick: () => A | Promise<A>,
  slow: () => B | Promise<B>,
  rounds = 5,
): Promise<[Timed<A>, Timed<B>]> {
  let first = await bestTime(quick, 1)
  let second = await bestTime(slow, 1)
  const better = <T>(a: Timed<T>, b: Timed<T>): Timed<T> => (a.seconds < b.seconds ? a : b)
  for (let round = 1; round < rounds; round++) {
    first = better(first, await bestTime(quick, Math.min(1000, second.seconds / first.seconds)))
    second = better(second, await bestTime(slow, 1))
  }
  return [first, second]
}

/** The largest difference over the largest reference value. NaN if the lengths differ or there is nothing to compare. */
export function relativeDifference(values: ArrayLike<number>, reference: ArrayLike<number>): number {
  if (values.length !== reference.length) return NaN
  let difference = 0
  let size = 0
  for (let i = 0; i < values.length; i++) {
    difference = Math.max(difference, Math.abs(values[i] - reference[i]))
    size = Math.max(size, Math.abs(reference[i]))
  }
  return difference / size
}
