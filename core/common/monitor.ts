export interface Progress {
  /** What is being done, for the analyst: "Solving samples". */
  stage: string
  /** From 0 to 1, where the amount of work is known. */
  fraction?: number
  /** The relative error of an iteration. */
  residual?: number
}

/** Receives a solver's progress. Solvers call it freely; whoever listens throttles. */
export interface Monitor {
  report(progress: Progress): void
}

export const silent: Monitor = { report: () => undefined }
