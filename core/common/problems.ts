/** The place of a value in a case, such as `['model', 'segments', 0, 'length']`. */
export type Path = readonly (string | number)[]

export interface Problem {
  severity: 'error' | 'warning'
  /** Empty when the fault lies outside any case, as in a damaged file. */
  path: Path
  /** What is wrong, and the cure. */
  message: string
  /** The characters at fault, where the value is a formula. */
  span?: readonly [start: number, end: number]
  /** Where to mark the fault in a drawing, in the model's coordinates. */
  at?: readonly [x: number, y: number]
  /** A value for the key at `path` that cures it, which the window offers as a button. */
  offer?: { label: string; value: string }
}

export function formatPath(path: Path): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i ? `.${key}` : key)).join('')
}

export function formatProblem({ path, message }: Problem): string {
  return path.length ? `${formatPath(path)}: ${message}` : message
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((key, i) => path[i] === key)
}

/** Bad input: the analyst can mend it. The command exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError'
  readonly problems: readonly Problem[]

  constructor(problems: readonly Problem[]) {
    super(problems.map(formatProblem).join('\n'))
    this.problems = problems
  }
}

/** Sound input that has no answer by this method. The command exits with 1. */
export class SolveError extends Error {
  override readonly name = 'SolveError'
}

export function refuse(path: Path, message: string, place?: Pick<Problem, 'span' | 'at'>): never {
  throw new InputError([{ severity: 'error', path, message, ...place }])
}

/** Gathers faults, so that the analyst sees them all at once. */
export class ProblemList {
  readonly problems: Problem[] = []

  error(path: Path, message: string, place?: Pick<Problem, 'span' | 'at'>): void {
    this.add({ severity: 'error', path, message, ...place })
  }

  warn(path: Path, message: string, place?: Pick<Problem, 'span' | 'at'>): void {
    this.add({ severity: 'warning', path, message, ...place })
  }

  add(problem: Problem): void {
    const text = formatProblem(problem)
    if (!this.problems.some((known) => formatProblem(known) === text)) this.problems.push(problem)
  }

  /** Runs `work`, and records its refusal instead of passing it on. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      for (const problem of error.problems) this.add(problem)
      return undefined
    }
  }

  get errors(): Problem[] {
    return this.problems.filter(({ severity }) => severity === 'error')
  }

  throwIfErrors(): void {
    if (this.errors.length) throw new InputError(this.errors)
  }
}

/** Runs a reader that knows nothing of the case, and puts its refusals at this place. */
export function placed<T>(path: Path, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new InputError(error.problems.map((problem) => (problem.path.length ? problem : { ...problem, path })))
  }
}
