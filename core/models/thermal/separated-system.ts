import { refuse, SolveError } from '../../common/problems'
import type { Field } from '../../common/result'
import { differentiate } from '../../expr/derivative'
import { evaluate } from '../../expr/evaluate'
import { constant, isConstant, unary, type Expr } from '../../expr/tree'
import { axpy, dot, type Matrix } from '../../linalg'
import { analyse, NotPositiveDefinite, SparseCholesky, SparseSymmetric } from '../../linalg/sparse'
import { combination, LinearProblem, pencil, type LinearCase } from '../../solvers/pgd/linear'
import { heldShares, type Probes } from './gauges'
import { sum, type Face } from './network'
import { product, type HeatTerms, type Scale, type ScaledVector } from './separated-terms'

/** A probe that is linear: Σ scale · (weights · the unknown) + Σ scale · size. */
export interface HeatReading {
  name: string
  unit: string
  modal: { parameters: Expr; weights: Float64Array; onShapes: number[] }[]
  direct: (Scale & { size: number })[]
  /** What the held nodes store, as the lifts change. */
  stored: (Scale & { size: number })[]
  /** Set in the place of those for the highest or lowest temperature among some nodes. */
  extreme?: { sign: number; nodes: number[] }
}

interface Decays {
  vectors: Matrix
  capacities: Float64Array
  rates: Float64Array
}

const one = constant(1)
const unanchored =
  'Somewhere in the ranges the heat has no stable balance. Keep conductivities, capacities and film coefficients positive.'
const goldenRatio = (Math.sqrt(5) - 1) / 2

/**
 * Linear conduction for intrusive PGD. In a transient, time enters the modes through Laplace's variable s, as one more
 * coordinate of (K + s·C)·T = load, and each mode's history is then worked out exactly.
 */
export class HeatSystem {
  readonly problem: LinearProblem
  readonly loads: ScaledVector[]
  /** The loads' distinct functions of time. */
  readonly courses: Expr[]
  private draws = 0
  /** Nodes that differ in their loads alone share these. */
  private readonly known = new Map<string, Decays>()
  private mesh?: Field['mesh']

  /** `rates` bounds s, and is absent for a steady state. */
  constructor(
    readonly parts: HeatTerms,
    private readonly rates?: [slowest: number, fastest: number],
  ) {
    const { terms, inflows, lifts, balance } = parts
    const { free, starts, ends, network, parameters: base } = balance
    const onFree = (values: Float64Array): Float64Array => values.map((value, i) => free[i] * value)
    const lifted = terms.flatMap((term) =>
      (term.stores ? [] : lifts).map(({ parameters, time, values }) => ({
        parameters: unary('negate', product(term.parameters, parameters)),
        time,
        values: parts.times(term, values),
      })),
    )
    this.loads = [...inflows, ...lifted]
      .map((load) => ({ ...load, values: onFree(load.values) }))
      .filter(({ values }) => values.some(Boolean))
    this.courses = [...new Set(this.loads.map(({ time }) => time))]

    const pairs = Int32Array.from({ length: 2 * starts.length }, (_, k) => (k % 2 ? ends : starts)[k >> 1])
    const empty = SparseSymmetric.fromElements(network.size, [{ unknowns: pairs, perElement: 2 }])
    const analysis = analyse(empty)
    const matrices = terms.map(({ diagonal, links, firstLink }) => {
      const matrix = empty.zeros()
      diagonal.forEach((value, i) => matrix.add(i, i, free[i] * value))
      links.forEach((value, k) => {
        const [a, b] = [starts[firstLink + k], ends[firstLink + k]]
        matrix.add(a, a, free[a] * value)
        matrix.add(b, b, free[b] * value)
        matrix.add(a, b, -free[a] * free[b] * value)
      })
      return matrix.values
    })
    const factor = (weights: Float64Array): ((load: Float64Array) => Float64Array) => {
      const matrix = empty.zeros()
      matrix.values.set(combination(weights, matrices, matrix.values.length))
      free.forEach((isFree, i) => matrix.add(i, i, 1 - isFree))
      try {
        const factors = new SparseCholesky(matrix, analysis)
        return (load) => factors.solve(load)
      } catch (error) {
        throw error instanceof NotPositiveDefinite ? new SolveError(unanchored) : error
      }
    }
    const operator = {
      terms: terms.map((term) => (x: Float64Array) => onFree(parts.times(term, x))),
      loads: this.loads.map(({ values }) => values),
      reference: this.weightsAt(base, 1, rates?.[0]),
      factor,
      casesAt: (parameters: Float64Array) => this.casesAt(parameters),
    }
    this.problem = new LinearProblem(operator, network.size)
  }

  /** Of conduction times K plus `storage` times C. */
  weightsAt(parameters: Float64Array, conduction: number, storage = 0): Float64Array {
    return Float64Array.from(
      this.parts.terms,
      (term) => (term.stores ? storage : conduction) * evaluate(term.parameters, parameters),
    )
  }

  loadAt(parameters: Float64Array, course: Expr): Float64Array {
    return Float64Array.from(this.loads, (load) => (load.time === course ? evaluate(load.parameters, parameters) : 0))
  }

  /** The sums of modes, one to a row, that decay by themselves: capacity·(ẏ + rate·y) = row · load. */
  decays(parameters: Float64Array): Decays {
    const key = `${this.problem.modes} ${this.weightsAt(parameters, 1, 1).join()}`
    const known = this.known.get(key) ?? this.diagonalise(parameters)
    if (this.known.size * this.problem.modes ** 2 > 1e7) this.known.clear()
    this.known.set(key, known)
    return known
  }

  private diagonalise(parameters: Float64Array): Decays {
    const [shift] = this.rates ?? [0]
    const [definite, storage] = [this.weightsAt(parameters, 1, shift), this.weightsAt(parameters, 0, 1)].map(
      (weights) => this.problem.matrixOf(weights),
    )
    const { values, vectors } = pencil(definite, storage)
    const least = 1e-15 * (values.at(-1) ?? 0)
    if (values.some((value) => !(value > -1e3 * least))) throw new SolveError(unanchored)
    const capacities = values.map((value) => Math.max(value, least))
    return { vectors, capacities, rates: capacities.map((capacity) => 1 / capacity - shift) }
  }

  /** A reading's weight on each mode. */
  onModes({ modal }: HeatReading, parameters: Float64Array): Float64Array {
    const { shapes } = this.problem
    const total = new Float64Array(shapes.length)
    for (const { parameters: scale, weights, onShapes } of modal) {
      while (onShapes.length < shapes.length) onShapes.push(dot(weights, shapes[onShapes.length]))
      axpy(evaluate(scale, parameters), Float64Array.from(onShapes), total)
    }
    return total
  }

  /** The field whose frames are these temperatures of the nodes. */
  fieldsOf(frames: Float64Array[], at: Float64Array): Record<string, Field> {
    const { network } = this.parts.balance
    const data = new Float64Array(frames.length * network.node.length)
    frames.forEach((frame, k) =>
      network.node.forEach((node, point) => (data[k * network.node.length + point] = frame[node])),
    )
    this.mesh ??= network.mesh()
    return {
      temperature: { mesh: this.mesh, components: ['T'], unit: 'K', axis: this.rates ? 'time' : 'none', at, data },
    }
  }

  readingOf(name: string, probe: Probes[string]): HeatReading {
    const { network, parameters } = this.parts.balance
    const path = ['probes', name]
    const reading: HeatReading = { name, unit: 'K', modal: [], direct: [], stored: [] }
    if ('at' in probe) {
      const at = [probe.at].flat().map((coordinate) => coordinate.value(parameters))
      const { points, weights } = network.locate(at, 'body' in probe ? probe.body : undefined, path)()
      return this.weigh(reading, one, this.onNodes(points, weights))
    }
    if (probe.field === 'front') return refuse(path, 'No layer melts. Give a material a melting point.')
    const faceOn = (on: string): Face => network.face(on, [...path, 'on'])
    if (probe.field !== 'T') {
      const face = faceOn(probe.on)
      return probe.field === 'flux'
        ? this.flow({ ...reading, unit: 'W/m^2' }, face, 1 / sum(face.areas))
        : this.flow({ ...reading, unit: network.flowUnit }, face, 1)
    }
    const { points, areas } =
      probe.on === undefined
        ? { points: network.node.map((_, point) => point), areas: network.volume }
        : faceOn(probe.on)
    if (probe.take !== 'mean')
      return {
        ...reading,
        extreme: { sign: probe.take === 'max' ? 1 : -1, nodes: Array.from(points, (point) => network.node[point]) },
      }
    const total = sum(areas)
    return this.weigh(
      reading,
      one,
      this.onNodes(
        points,
        areas.map((area) => area / total),
      ),
    )
  }

  private onNodes(points: ArrayLike<number>, weights: ArrayLike<number>): Float64Array {
    const { size, node } = this.parts.balance.network
    const values = new Float64Array(size)
    for (let i = 0; i < points.length; i++) values[node[points[i]]] += weights[i]
    return values
  }

  /** Adds scale · (weights · T). */
  private weigh(reading: HeatReading, scale: Expr, weights: Float64Array): HeatReading {
    reading.modal.push({ parameters: scale, weights, onShapes: [] })
    for (const { parameters, time, values } of this.parts.lifts)
      reading.direct.push({ parameters: product(scale, parameters), time, size: dot(weights, values) })
    reading.direct = reading.direct.filter(({ size }) => size)
    return reading
  }

  /** A held face passes what its nodes lack; another passes its own conditions' heat. */
  private flow(reading: HeatReading, face: Face, factor: number): HeatReading {
    const { balance, terms, inflows, lifts } = this.parts
    const isOwn = ({ condition }: { condition?: number }): boolean =>
      condition !== undefined && balance.surfaces[condition].face.key === face.key
    const isHeld = balance.surfaces.some(({ condition, face: { key } }) => condition.held && key === face.key)
    const shares = isHeld
      ? this.onNodes(face.points, heldShares(balance, face)).map((share) => factor * share)
      : new Float64Array(balance.network.size).fill(-factor)
    for (const term of terms.filter((term) => isHeld || isOwn(term))) {
      const weights = this.parts.times(term, shares)
      if (!term.stores) this.weigh(reading, term.parameters, weights)
      else
        for (const { parameters, time, values } of lifts)
          reading.stored.push({ parameters: product(term.parameters, parameters), time, size: dot(weights, values) })
    }
    for (const inflow of inflows.filter((inflow) => isHeld || isOwn(inflow)))
      reading.direct.push({ ...inflow, size: -dot(shares, inflow.values) })
    return reading
  }

  private casesAt(parameters: Float64Array): LinearCase[] {
    const { rates } = this
    const drawn = (slowest: number, fastest: number): number =>
      slowest * (fastest / slowest) ** ((goldenRatio * this.draws++) % 1)
    return this.courses.flatMap((course) => {
      const shifts = rates ? [rates[0], drawn(...rates), drawn(...rates), drawn(...rates)] : [0]
      return shifts.map((s) => ({ real: this.weightsAt(parameters, 1, s), load: this.loadAt(parameters, course) }))
    })
  }
}

/** The parts of a reading that need no mode, where the parameters stand still. */
export function directParts({ direct, stored }: HeatReading): HeatReading['direct'] {
  const rates = stored
    .filter(({ time, size }) => size && !isConstant(time, 1))
    .map((part) => ({ ...part, time: differentiate(part.time, 't') }))
  return [...direct, ...rates]
}
