const shown = 10

/** Gathers the warnings of many solves. Those that differ only in their numbers are told once, with a count. */
export class WarningTally {
  private readonly kinds = new Map<string, { first: string; solves: number; varies: boolean }>()
  private solves = 0

  /** The warnings of one solve. */
  add(warnings: readonly string[]): void {
    this.solves++
    const seen = new Map<string, number>()
    for (const text of new Set(warnings)) {
      // Digits within a name or a path, as in `links[2]`, tell things apart, and stay.
      const pattern = text.replace(/(?<![\w[.])[-−]?\d[\d.,]*(e[-+−]?\d+)?/g, '#')
      const repeat = seen.get(pattern) ?? 0
      seen.set(pattern, repeat + 1)
      const key = `${repeat} ${pattern}`
      const kind = this.kinds.get(key) ?? { first: text, solves: 0, varies: false }
      kind.solves++
      kind.varies ||= text !== kind.first
      this.kinds.set(key, kind)
    }
  }

  list(noun: string): string[] {
    const all = [...this.kinds.values()].map(({ first, solves, varies }) =>
      solves === this.solves && !varies
        ? first
        : `In ${solves} of ${this.solves} ${noun}${varies ? ', such as one' : ''}: ${first}`,
    )
    return all.length > shown ? [...all.slice(0, shown), `There are ${all.length - shown} more kinds of warning.`] : all
  }
}
