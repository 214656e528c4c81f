const EXIT_STATUS = { failed: 1, badInput: 2 }

/** Sets the exit status. Bad input outranks a failed study. */
export function exitAs(outcome: keyof typeof EXIT_STATUS): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), EXIT_STATUS[outcome])
}
