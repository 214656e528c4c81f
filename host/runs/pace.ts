/** The first runs are slow while their code is compiled, so nothing is judged before this. */
const TRIAL_SECONDS = 0.4
/** Unless this much is left, which no compiling will make short. */
const PLAINLY_LONG = { after: 0.1, seconds: 60 }
/** Less work than this does not repay the start of other processes. */
const WORTHWHILE_SECONDS = 3
/** The pace is that of about this much of the latest work. */
const MEMORY_SECONDS = 0.1

/** How long the runs that this process solves have taken. */
export class Pace {
  private spent = 0
  private readonly recent = { runs: 0, seconds: 0 }
  private started?: number

  /** The run in progress counts for as long as it has taken so far. */
  get secondsOfARun(): number {
    return (this.recent.seconds + this.elapsed) / (this.recent.runs + Number(this.started !== undefined) || 1)
  }

  /** What was spent counts too, since a study that has asked for many runs is apt to ask for more. */
  repaysSharing(runsLeft: number): boolean {
    const [spent, left] = [this.spent + this.elapsed, runsLeft * this.secondsOfARun]
    if (spent > PLAINLY_LONG.after && left > PLAINLY_LONG.seconds) return true
    return spent > TRIAL_SECONDS && left > TRIAL_SECONDS && spent + left > WORTHWHILE_SECONDS
  }

  async time<Value>(run: () => Promise<Value>): Promise<Value> {
    this.started = performance.now()
    const value = await run()
    const { elapsed, recent } = this
    const kept = Math.exp(-elapsed / MEMORY_SECONDS)
    Object.assign(recent, { runs: kept * recent.runs + 1, seconds: kept * recent.seconds + elapsed })
    this.spent += elapsed
    this.started = undefined
    return value
  }

  private get elapsed(): number {
    return this.started === undefined ? 0 : (performance.now() - this.started) / 1000
  }
}
