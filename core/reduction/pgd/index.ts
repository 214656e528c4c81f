import type { Monitor } from '../../common/monitor'
import { seededRandom } from '../../common/random'
import type { Answer, Separation, Variation } from '../../models/separation'
import type { ReducedArray, Vademecum, VademecumField, VademecumOutput } from '../../vademecum'
import { extremeOf } from '../../vademecum/extreme'
import { evaluateArray } from '../../vademecum/form'
import { geometryOf } from '../../vademecum/geometry'
import { Domain, type Place } from '../domain'
import { betterOf, ExtremeReader } from '../extremes'
import type { Plan } from '../reduce'
import { percent, worstError } from '../report'
import { firstDesign, spread } from '../sampling'
import { distance, findModes, sizesOf, type Modes } from './modes'
import { Tabulation, type Arrays } from './tabulate'

export { intervalModel } from './interval'

const defaultTolerance = 1e-4
const [checkCount, testCount, fieldTestCount] = [24, 100, 12]
const mostPasses = 3
const fieldTolerance = 1e-3
/** What a block of the grid adds is the error before it, which is several times the error that it leaves. */
const lead = 4
/** Between the tests, the grid may err this many times as much as at them. */
const margin = 3

export interface Request {
  /** The values to give. An extreme among them that is not `named` counts only if it meets the tolerance. */
  outputs: readonly string[]
  named: readonly string[]
  /** Kept for the charts. */
  extras: readonly string[]
  fields: boolean
  /** All of the case's parameters, where those of the vademecum have these values. */
  at(point: Float64Array): Float64Array
}

/** The nodes on which the integrals over the parameters are taken. */
export function nodesFor(plan: Plan, at: Request['at']): Pick<Variation, 'base' | 'nodes' | 'tolerance'> {
  const [domain, { length }] = [new Domain(plan.parameters), plan.parameters]
  const places = firstDesign(Math.min(24 + 20 * length, 200), length, seededRandom(plan.seed))
  const nodes = places.map((place) => at(domain.pointAt(place)))
  return { base: nodes[0], nodes, tolerance: plan.tolerance ?? defaultTolerance }
}

const constant = (mean: Float64Array): ReducedArray => ({ mean, modes: new Float64Array(), forms: [] })

class Condenser {
  private readonly domain: Domain
  private readonly random: () => number
  private readonly tolerance: number

  constructor(
    private readonly request: Request,
    plan: Plan,
    private readonly monitor: Monitor,
  ) {
    this.domain = new Domain(plan.parameters)
    this.random = seededRandom(plan.seed + 1)
    this.tolerance = plan.tolerance ?? defaultTolerance
  }

  /** Some lie on the edges and in the corners, where errors are often largest. */
  places(count: number): Place[] {
    const { length } = this.domain.parameters
    const hasAllCorners = 2 ** length <= count / 3
    return spread(count, length, this.random).map((place, i) => {
      if (i % 3 === 1 && i / 3 < 2 ** length)
        return place.map((t, d) => (hasAllCorners ? 2 * (((i / 3) >> d) & 1) - 1 : Math.sign(t)))
      return i % 4 ? place : place.map((t, d) => (d === (i / 4) % length ? t : Math.sign(t)))
    })
  }

  parametersAt(place: Place): Float64Array {
    return this.request.at(this.domain.pointAt(place))
  }

  outputs({ separation, changes, hidden }: Modes): VademecumOutput[] {
    const { request, domain, tolerance } = this
    const names = [...request.outputs, ...request.extras]
    const read = (place: Place): Answer => separation.read(this.parametersAt(place), false)
    const first = read(new Float64Array(domain.parameters.length))
    const arraysOf = ({ values }: Answer): Arrays =>
      new Map(Object.entries(values).map(([name, { data }]) => [name, data]))
    const table = new Tabulation(domain, (place) => arraysOf(read(place)), tolerance)
    const sizeOf = sizesOf(first, (name) => table.sizeOf(name))
    const isExtreme = (name: string): boolean =>
      !request.named.includes(name) && ExtremeReader.of(name, request.outputs) !== undefined
    const firm = request.outputs.filter((name) => !isExtreme(name))
    const report = (): void => this.monitor.report({ stage: `Separating the outputs, on ${table.nodes} nodes` })

    for (let pass = 1, share = 1; ; pass++, share /= 8) {
      const allowed = (among: readonly string[]) => (name: string) =>
        among.includes(name) ? lead * share * tolerance * sizeOf(name) : 0
      table.refine(allowed(firm), separation.budget, report)
      // An extreme has a kink where it passes from one crest to another, and would take any number of nodes.
      table.refine(allowed(names), Math.min(1.3 * table.nodes + 400, separation.budget), report)
      const tests = this.places(testCount).map((place) => ({ point: domain.pointAt(place), ...read(place) }))
      const times = 'times' in first.values ? table.array('times', sizeOf('times'), share) : undefined
      const arrays = Object.fromEntries(names.map((name) => [name, table.array(name, sizeOf(name), share)]))
      const fitted = names.map((name) => {
        const { unit, axis, at } = first.values[name]
        const [data, size] = [arrays[name], sizeOf(name)]
        const unseen = (changes.get(name) ?? 0) / size + hidden
        const errorOf = (guess: (point: Float64Array) => Float64Array): number =>
          Math.max(...tests.map(({ point, values }) => distance(guess(point), values[name].data))) / size + unseen
        let output: VademecumOutput = {
          name,
          unit,
          axis,
          at: times && axis !== 'none' ? times : constant(at),
          data,
          error: errorOf((point) => evaluateArray(data, point)),
          parity: { solved: new Float64Array(), predicted: new Float64Array() },
          size,
        }
        const reader = ExtremeReader.of(name, request.outputs)
        if (reader) {
          for (const { values } of tests) reader.learn(values[reader.way.history].data, values[name].data[0])
          const { way } = reader
          const error = errorOf((point) => Float64Array.of(extremeOf(evaluateArray(arrays[way.history], point), way)))
          output = betterOf(output, way, { error }, tolerance)
        }
        if (request.extras.includes(name) || (isExtreme(name) && output.error > tolerance)) output.extra = true
        return { output, isCoarse: firm.includes(name) && output.error - unseen > tolerance / margin }
      })
      if (pass === mostPasses || table.nodes >= separation.budget || !fitted.some(({ isCoarse }) => isCoarse))
        return fitted.map(({ output }) => output)
    }
  }

  fields({ separation }: Modes, modesError: number): Pick<Vademecum, 'fields' | 'meshes'> {
    const { domain } = this
    const read = (place: Place): Answer['fields'] => separation.read(this.parametersAt(place), true).fields
    const first = Object.entries(read(new Float64Array(domain.parameters.length)))
    if (!first.length) return { fields: [], meshes: [] }
    const arraysOf = (fields: Answer['fields']): Arrays =>
      new Map(
        Object.entries(fields).flatMap(([name, { data, at, mesh }]): [string, Float64Array][] => [
          [name, data],
          [`${name} at`, at],
          ['geometry', Float64Array.from(geometryOf(mesh).flatMap((part) => [...part]))],
        ]),
      )
    const tolerance = Math.max(this.tolerance, fieldTolerance)
    const table = new Tabulation(domain, (place) => arraysOf(read(place)), tolerance)
    const entries = first.reduce((sum, [, { data }]) => sum + data.length, 0)
    const report = (): void => this.monitor.report({ stage: `Separating the fields, on ${table.nodes} nodes` })
    table.refine(
      (name) => lead * tolerance * table.sizeOf(name),
      Math.min(Math.max(3e7 / entries, 100), separation.budget),
      report,
    )
    const array = (name: string): ReducedArray => table.array(name, table.sizeOf(name))
    const tests = this.places(fieldTestCount).map((place) => ({ point: domain.pointAt(place), fields: read(place) }))
    const fields = first.map(([name, { components, unit, axis }]): VademecumField => {
      const data = array(name)
      const miss = Math.max(
        ...tests.map(({ point, fields }) => distance(evaluateArray(data, point), fields[name].data)),
      )
      const error = miss / (table.sizeOf(name) || 1) + modesError
      return { name, mesh: 0, components, unit, axis, at: array(`${name} at`), data, error }
    })
    return { fields, meshes: [{ reference: first[0][1].mesh, geometry: array('geometry') }] }
  }
}

function warningsOf(
  { outputs, fields, error, tolerance }: Omit<Vademecum, 'warnings'>,
  asked: readonly string[],
): string[] {
  const rough = outputs
    .filter(({ name, extra }) => extra && asked.includes(name))
    .map(({ name, error: own }) => `${name} by ${percent(own)}`)
  return [
    ...(tolerance === undefined && !(error <= 0.01)
      ? [`Its estimated error is ${percent(error)}. Narrow the ranges, or use sparse PGD.`]
      : []),
    ...(rough.length
      ? [
          `The vademecum's error leaves out extremes that have kinks, and err by more: ${rough.join(', ')}. Keep more times, so that their histories show them.`,
        ]
      : []),
    ...outputs
      .filter(({ name, extra, error: own }) => extra && !asked.includes(name) && !(own <= 0.05))
      .map(({ name, error: own }) => `The history of ${name}, kept for the charts, errs by ${percent(own)}.`),
    ...fields
      .filter(({ error: own }) => !(own <= 0.05))
      .map(({ name, error: own }) => `The field ${name} errs by ${percent(own)}, so take it as a sketch.`),
  ]
}

/** A vademecum by intrusive PGD, with no solve of the study. */
export function decompose(
  separation: Separation,
  nodes: readonly Float64Array[],
  request: Request,
  plan: Plan,
  monitor: Monitor,
): Vademecum {
  const { title, study, parameters, fixed, tolerance } = plan
  const condenser = new Condenser(request, plan, monitor)
  const fresh = (): Float64Array[] => condenser.places(checkCount).map((place) => condenser.parametersAt(place))
  const modes = findModes(separation, nodes, fresh, tolerance ?? defaultTolerance, monitor)
  const outputs = condenser.outputs(modes)
  const residual = modes.convergence.residuals.at(-1) ?? 0
  const vademecum = {
    title,
    study,
    method: 'pgd',
    parameters,
    fixed,
    outputs,
    ...(request.fields ? condenser.fields(modes, residual) : { fields: [], meshes: [] }),
    error: worstError(outputs),
    ...(tolerance && { tolerance }),
    convergence: modes.convergence,
    heldOut: new Float64Array(),
    solves: 0,
    failures: [],
  }
  return {
    ...vademecum,
    warnings: [...(modes.separation.warnings?.() ?? []), ...warningsOf(vademecum, request.outputs)],
  }
}
