import { closed, Factored, leastPivot } from './factored'
import type { ContactProblem } from './problem'

/** Updates pay up to this share of the unknowns, and up to the second share in one go. */
const shares = { inAll: 0.3, atOnce: 0.15 }

/** An update is doubtful with a smaller pivot, or if it misses the equations by more of the forces and targets. */
const soundness = { pivot: 1e-7, ofForces: 1e-12, ofTargets: 1e-14 }

/**
 * The linear equations of a step, whose laws change a few at a time. They are factored now and then. In between, each
 * entry whose law differs breaks the factored one by just so much that it keeps its own: Woodbury's formula.
 */
export class Equations {
  /** By entry. */
  readonly laws: Float64Array
  /** The motion of each entry if it is closed, and then the net force in each rigid motion. */
  readonly targets: Float64Array
  /** The forces and then the drifts, and what they give in the terms of `targets`. Each solve may move them. */
  found: Float64Array = new Float64Array()
  moved: Float64Array = new Float64Array()
  private readonly base: Factored
  /** That of the factors; NaN without any. */
  private spring = NaN
  /** Those for which `at.plain` is solved. */
  private readonly solvedTargets: Float64Array
  /** The entries whose laws have differed since. Slot k has the violation of entry k. */
  private entries: number[] = []
  private readonly slots: Int32Array
  private most = 0
  /** By two slots: the motion of the first's entry in the second's violation. */
  private couplings = new Float64Array()
  private at = { plain: 0, found: 0, moved: 0, violations: 0, system: 0, swaps: 0, amounts: 0, list: 0 }

  constructor(problem: ContactProblem) {
    this.base = new Factored(problem)
    const { length } = this.base
    this.laws = new Float64Array(problem.rigid.columns)
    this.slots = new Int32Array(problem.rigid.columns)
    this.targets = new Float64Array(length)
    this.solvedTargets = new Float64Array(length)
  }

  /** A spring of this stiffness holds the drifts. False if the equations are singular. */
  solve(spring: number): boolean {
    if (spring === this.spring && this.update()) return true
    return this.factor(spring) && this.update()
  }

  release(): void {
    this.base.release()
  }

  private factor(spring: number): boolean {
    const { base, laws } = this
    const { length } = base
    let unknowns = 0
    for (let at = 0; at < laws.length; at++) if (laws[at] === closed) unknowns++
    const most = (this.most = Math.floor(shares.inAll * unknowns))
    const isRegular = base.factor(laws, spring, (3 + most) * length + most * (most + 3))
    const [plain, system] = [base.spare, base.spare + (3 + most) * length]
    const swaps = system + most * most
    const [found, moved, violations] = [plain + length, plain + 2 * length, plain + 3 * length]
    this.at = { plain, found, moved, violations, system, swaps, amounts: swaps + most, list: swaps + 2 * most }
    this.found = base.memory.words.subarray(found, moved)
    this.moved = base.memory.words.subarray(moved, violations)
    if (this.couplings.length < most * most) this.couplings = new Float64Array(2 * most * most)
    this.entries = []
    this.slots.fill(-1)
    this.solvedTargets.fill(NaN)
    this.spring = isRegular ? spring : NaN
    return isRegular
  }

  /** False if new factors would be quicker, or more exact. */
  private update(): boolean {
    const { base, laws, at, found } = this
    const changed = this.changedEntries()
    if (!changed) return false
    if (!areSame(this.targets, this.solvedTargets)) {
      base.solve(this.targets, at.plain)
      this.solvedTargets.set(this.targets)
    }
    base.memory.words.copyWithin(at.found, at.plain, at.found)
    if (changed.length && !this.correct(changed)) return false
    // Rounding must not blur the laws of the forces.
    for (let k = 0; changed.length && k < laws.length; k++)
      if (laws[k] !== closed) found[k] = laws[k] && laws[k] * found[k - 1]
    base.apply(at.found, at.moved)
    return !changed.length || this.isSound()
  }

  /** Those whose laws differ from the factored ones, each given a slot. Undefined if there is no room. */
  private changedEntries(): number[] | undefined {
    const { base, laws, slots, most } = this
    const changed: number[] = []
    let fresh = 0
    for (let entry = 0; entry < laws.length; entry++) {
      if (laws[entry] === base.laws[entry]) continue
      if (!base.rows[entry]) return undefined
      changed.push(entry)
      if (slots[entry] < 0) fresh++
    }
    if (this.entries.length + fresh > most || fresh * shares.inAll > most * shares.atOnce) return undefined
    for (const entry of changed) if (slots[entry] < 0) this.addSlot(entry)
    return changed
  }

  private addSlot(entry: number): void {
    const { entries, couplings, most } = this
    const slot = (this.slots[entry] = entries.push(entry) - 1)
    this.base.violate(entry, this.violation(slot))
    for (let other = 0; other <= slot; other++) {
      couplings[slot * most + other] = this.motionIn(this.violation(other), entry)
      couplings[other * most + slot] = this.motionIn(this.violation(slot), entries[other])
    }
  }

  private violation(slot: number): number {
    return this.at.violations + slot * this.base.length
  }

  private motionIn(vector: number, entry: number): number {
    const { memory, rows, slacks, length } = this.base
    return memory.kernels.dotRows(rows[entry], vector, length) + slacks[entry] * memory.words[vector + entry]
  }

  /** Adds the violations that make the changed entries keep their laws. */
  private correct(changed: readonly number[]): boolean {
    const { laws, slots, couplings, most } = this
    const { system, swaps, amounts, list, found } = this.at
    const { kernels, words, integers } = this.base.memory
    const count = changed.length
    for (let j = 0; j < count; j++) integers[2 * list + j] = this.violation(slots[changed[j]])
    for (let i = 0, to = system; i < count; i++, to += count) {
      const entry = changed[i]
      const law = laws[entry]
      if (law === closed) {
        for (let j = 0; j < count; j++) words[to + j] = couplings[slots[entry] * most + slots[changed[j]]]
        words[amounts + i] = this.targets[entry] - this.motionIn(found, entry)
        continue
      }
      for (let j = 0; j < count; j++) {
        const own = integers[2 * list + j] + entry
        words[to + j] = words[own] - law * words[own - 1]
      }
      words[amounts + i] = law * words[found + entry - 1] - words[found + entry]
    }
    kernels.factorLu(system, count, 0, count, swaps)
    if (!(leastPivot(words, system, count) > soundness.pivot)) return false
    kernels.solveLu(system, count, swaps, amounts)
    kernels.addRows(list, amounts, count, found, this.base.length)
    return true
  }

  private isSound(): boolean {
    const { laws, found, moved, targets, spring } = this
    const { slacks } = this.base
    let miss = 0
    let force = 0
    let target = 0
    for (let k = 0; k < found.length; k++) {
      const isEntry = k < laws.length
      if (isEntry && laws[k] !== closed) continue
      miss += (moved[k] + (isEntry ? slacks[k] : -spring) * found[k] - targets[k]) ** 2
      if (isEntry && Math.abs(found[k]) > force) force = Math.abs(found[k])
      if (Math.abs(targets[k]) > target) target = Math.abs(targets[k])
    }
    return Math.sqrt(miss) <= soundness.ofForces * force + soundness.ofTargets * target
  }
}

function areSame(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false
  return true
}
