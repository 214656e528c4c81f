import { ProblemList, refuse, type Path } from '../../common/problems'
import { formatNumber, quote } from '../../expr/display'
import type { Compiled, Formula, Inputs } from '../../expr/formula'
import { functionOf, type Direction, type Drive, type Fitting, type Item, type NonlinearForce } from './beam'
import { samePlace } from './mesh'
import type { BeamDescription } from './schema'

export type CompiledBeam = Compiled<BeamDescription>
export interface Pair {
  u?: Formula
  v?: Formula
}

export const maxBeamItems = 1000

/** What lets parameters vary in time, in a transient that lasts so long. */
export interface Course {
  inputs?: Inputs
  until: number
}

/** Reads a description's formulas at one set of parameters, and gathers their faults. */
export class Reader {
  readonly problems = new ProblemList()
  readonly fittings: Fitting[] = []
  /** Known once the segments are read. */
  length = 0

  constructor(
    readonly description: CompiledBeam,
    readonly parameters: Float64Array,
    readonly course?: Course,
  ) {}

  value(formula: Formula | undefined): number {
    return formula ? this.constant(formula).value(this.parameters) : 0
  }

  constant(formula: Formula): Formula {
    if (!this.course?.inputs?.touches(formula)) return formula
    return refuse(
      formula.path,
      'It depends on a parameter that the study varies in time. Only the speed, loads, support motions, and links’ forces, stiffness and damping may.',
    )
  }

  /** With the parameters that vary in time in place. `time` is the index of `t` among its variables. */
  inTime(formula: Formula, time = 0): Formula {
    return this.course?.inputs?.apply(formula, time) ?? formula
  }

  each<Part, Value>(key: string, parts: Part[] | undefined, read: (part: Part, path: Path) => Value): Value[] {
    if (parts && parts.length > maxBeamItems && key !== 'segments')
      refuse(['model', key], `A beam may have ${maxBeamItems} ${key}.`)
    return (parts ?? []).flatMap((part, i) => this.problems.attempt(() => read(part, ['model', key, i])) ?? [])
  }

  item(position: Formula, path: Path): Item {
    const at = this.value(position)
    if (at < -samePlace * this.length || at > (1 + samePlace) * this.length) {
      const written = [position, ...this.description.segments.map(({ length }) => length)]
      const unit = written.some(({ source }) => /\d\s+\p{L}/u.test(String(source))) ? ' m' : ''
      const message = `${quote(position.source)} is off the beam, which runs from 0 to ${formatNumber(this.length, 9)}${unit}. Move it onto the beam.`
      refuse(position.path, message, { at: [at, 0] })
    }
    return { path, at: Math.min(Math.max(at, 0), this.length) }
  }

  /** Its node is filled in once all positions are known. */
  fitting<More extends object>(position: Formula, path: Path, more: More): Fitting & More {
    const fitting = Object.assign(this.item(position, path), { node: -1 }, more)
    this.fittings.push(fitting)
    return fitting
  }

  direction(name: string, path: Path): Direction {
    if (name === 'v' && !this.description.rotor)
      refuse(path, 'Only a rotor moves along v. Make the beam a rotor, with a speed of 0 if need be, or use u.')
    return name === 'v' ? 1 : 0
  }

  forces(pair: Pair = {}, time = 0): NonlinearForce[] {
    return (['u', 'v'] as const).flatMap((name) => {
      const formula = pair[name]
      return formula && formula.source !== 0
        ? [{ direction: this.direction(name, formula.path), formula: this.inTime(formula, time) }]
        : []
    })
  }

  drives(pair?: Pair): Drive[] {
    return this.forces(pair).map(({ direction, formula }) => ({
      path: formula.path,
      direction,
      formula,
      signal: functionOf(formula, this.parameters),
    }))
  }
}
