export interface Progress {
  /** What is being done, for the analyst: "Solving samples". */
  stage: string
  /** From 0 to 1, where the amount of work is known. */
  fraction?: number
  /** The relative error of an iteration. */
  residual?: number
  /** Of a method that adds modes: the residual with each number of them so far. */
  convergence?: [modes: number, residual: number][]
  fit?: FitProgress
}

/** A calibration as it stands after a step. Each report is whole, so a listener may drop any. */
export interface FitProgress {
  /** The sum of squares at the start, and after each step. */
  rss: number[]
  /** In SI units, with the unit to show each in. */
  estimates: { name: string; unit: string; value: number }[]
  /** Each matched column, thinned to a few hundred readings, in the SI unit `unit`. */
  curves: {
    experiment: string
    along: { name: string; unit: string }
    output: string
    unit: string
    at: number[]
    measured: number[]
    fitted: number[]
  }[]
}

/** Receives a solver's progress. Solvers call it freely; whoever listens throttles. */
export interface Monitor {
  report(progress: Progress): void
}

export const silent: Monitor = { report: () => undefined }
