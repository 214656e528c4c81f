import { Contractor } from '../../interval/contract'
import { Uses, type Tape } from '../../interval/tape'

/** states′ = rates and constraints = 0, of index 1, as nodes of a tape. All inputs but the time have tangents. */
export interface TapedEquations {
  tape: Tape
  time: number
  states: number[]
  algebraic: number[]
  /** Those that take a range. */
  parameters: number[]
  rates: number[]
  constraints: number[]
  outputs: number[]
  /** Formulas of the parameters, as are the ends of `within`. */
  initials: number[]
  within: number[][]
  /** The analyst says that they stay at 0. */
  invariants: Fact[]
  /** The forms that `constraints` were differentiated from. */
  hidden: Fact[]
}

export interface Fact {
  node: number
  text: string
}

/** The unknowns, or their tangents, with the operations that give each further order of their series. */
export interface Layer {
  states: number[]
  algebraic: number[]
  rates: number[]
  constraints: number[]
  all: number[]
  /** Those that come before the algebraic variables are solved for, and those that come after. */
  early: number[]
  late: number[]
}

export interface Plan {
  values: Layer
  tangents: Layer
}

/** The equations, with a plan for each use. Each plan holds the constraints. */
export class ProofSystem {
  readonly plans: Record<'constraints' | 'rates' | 'readings' | 'initials', Plan>
  /** The states, the algebraic variables, then the outputs. */
  readonly readings: number[]
  /** Both take the time, the states, the algebraic variables, then the parameters. */
  readonly contractors: Record<'constraints' | 'withInvariants', Contractor>

  constructor(readonly equations: TapedEquations) {
    const { tape, time, states, algebraic, parameters, rates, constraints, outputs, initials, within } = equations
    const facts = [...equations.invariants, ...equations.hidden].map(({ node }) => node)
    // In order, so that no long formula recurses deeply.
    for (const id of tape.needs([...rates, ...constraints, ...outputs, ...initials])) tape.tangent(id)
    this.readings = [...states, ...algebraic, ...outputs]
    this.plans = {
      constraints: this.plan([]),
      rates: this.plan(rates),
      readings: this.plan([...rates, ...outputs], facts),
      initials: this.plan(initials, within.flat()),
    }
    const inputs = [time, ...states, ...algebraic, ...parameters]
    this.contractors = {
      constraints: new Contractor(tape, constraints, inputs),
      withInvariants: new Contractor(tape, [...constraints, ...facts], inputs),
    }
  }

  private plan(roots: number[], valuesOnly: number[] = []): Plan {
    const { tape, states, algebraic, rates, constraints } = this.equations
    const layer = (isTangent: boolean, wanted: number[]): Layer => {
      const own = (ids: number[]): number[] => (isTangent ? ids.map((id) => tape.tangent(id)) : ids)
      const uses = (id: number, bits: number): boolean => (tape.nodes[id].uses & bits) !== 0
      const all = tape
        .needs(own([...constraints, ...wanted]))
        .filter((id) => tape.nodes[id].a >= 0 && uses(id, Uses.tangent | Uses.algebraicTangent) === isTangent)
      const isLate = (id: number): boolean => uses(id, isTangent ? Uses.algebraicTangent : Uses.algebraic)
      const forConstraints = new Set(tape.needs(own(constraints)))
      return {
        states: own(states),
        algebraic: own(algebraic),
        rates: own(rates),
        constraints: own(constraints),
        all,
        early: all.filter((id) => !isLate(id) || forConstraints.has(id)),
        late: all.filter(isLate),
      }
    }
    return { values: layer(false, [...roots, ...valuesOnly]), tangents: layer(true, roots) }
  }
}
