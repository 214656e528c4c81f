import { silent } from '../../common/monitor'
import { scalar, type Field, type Result, type Series } from '../../common/result'
import { newton, type LatinSeries } from '../../solvers/contact'
import type { QuasistaticSettings, SolveOptions } from '../model'
import { Condensed, type BodyState } from './contact/condensed'
import type { History } from './contact/history'
import type { SortedProbes } from './contact/probes'
import { SolvedContact } from './contact/solve'
import { coarseWarnings, pairWarnings } from './contact/warnings'
import type { StiffnessCache } from './equations/system'
import { toPlaneMesh } from './mesh/join'
import { resolveProbes } from './probes'
import { stressComponents } from './schema'
import { recoveredStress } from './solution'
import { readAll, staticResult } from './static'
import { BodyProbes } from './step-readings'
import { allComponents } from './stress/measures'
import { meshWarnings, modelWarnings } from './warnings'

/** How many numbers the fields may take, unless two frames take more. */
const fieldRoom = 12_000_000

/** Fields at all steps, or at the first, the last and some evenly spread between. */
class Frames {
  readonly fields: Record<'displacement' | 'stress', Field>
  readonly steps: number[]

  constructor({ solid, times }: History) {
    const { nodeCount } = solid.mesh
    const room = Math.max(2, Math.floor(fieldRoom / nodeCount / (2 + stressComponents.length)))
    const length = Math.min(room, times.length)
    this.steps = Array.from({ length }, (_, k) => k && Math.round((k * (times.length - 1)) / (length - 1)))
    const at = Float64Array.from(this.steps, (step) => times[step])
    const mesh = toPlaneMesh(solid.mesh, solid.plane, solid.thickness)
    const field = (components: string[], unit: string): Field => {
      return {
        mesh,
        axis: 'time',
        at,
        components,
        unit,
        data: new Float64Array(at.length * nodeCount * components.length),
      }
    }
    this.fields = { displacement: field(['ux', 'uy'], 'm'), stress: field([...stressComponents], 'Pa') }
  }

  add({ index, displacement }: BodyState, stress: () => Float64Array): void {
    const frame = this.steps.indexOf(index)
    if (frame < 0) return
    const components = allComponents(stress())
    this.fields.displacement.data.set(displacement, frame * displacement.length)
    this.fields.stress.data.set(components, frame * components.length)
  }
}

function historyOf(name: string, times: Float64Array, data: Float64Array, unit: string): [string, Series][] {
  return [
    [name, { axis: 'time', at: times, data, unit }],
    [
      `${name}.max`,
      scalar(
        data.reduce((a, b) => Math.max(a, b)),
        unit,
      ),
    ],
    [
      `${name}.min`,
      scalar(
        data.reduce((a, b) => Math.min(a, b)),
        unit,
      ),
    ],
    [`${name}.final`, scalar(data[data.length - 1], unit)],
  ]
}

export function solveQuasistatic(
  history: History,
  probes: SortedProbes,
  cache: StiffnessCache,
  { method, tolerance, reuse }: QuasistaticSettings,
  series: LatinSeries,
  { fields, monitor = silent }: SolveOptions,
): Result {
  const { solid, times, parameters, first } = history
  const ofBodies = new BodyProbes(history, resolveProbes(solid.mesh, first.restraints, probes.ofBodies, parameters))
  const condensed = new Condensed(history, cache, monitor, ofBodies.watches)
  const contact = new SolvedContact(condensed, (problem) =>
    method === 'auto'
      ? newton(problem, monitor)
      : series.solve(problem, parameters, { tolerance, reuse, fas: method === 'latin-fas' }, monitor),
  )
  ofBodies.addReadings(contact.readings)
  const frames = fields ? new Frames(history) : undefined
  const peak = contact.sweep(ofBodies.needStates ? [...times.keys()] : frames?.steps, (state) => {
    let known: Float64Array | undefined
    const stress = (): Float64Array => (known ??= recoveredStress(contact.loaded(state), state.displacement).stress)
    ofBodies.addState({ ...state, stress })
    frames?.add(state, stress)
    monitor.report({ stage: 'Recovering stresses', fraction: (state.index + 1) / times.length })
  })

  const solution = contact.complete(peak)
  const readings = readAll(solution, resolveProbes(solid.mesh, solution.restraints, probes.ofBodies, parameters))
  const histories = new Map(ofBodies.histories)
  for (const [name, probe] of probes.ofContacts) {
    const read = contact.reader(probe)
    histories.set(
      name,
      times.map((_, step) => read(step).value),
    )
    readings.probes.set(name, read(peak.index))
  }
  const warnings = [
    ...modelWarnings(solution),
    ...contact.records.flatMap((record) => [...pairWarnings(record), ...coarseWarnings(record)]),
    ...meshWarnings(solution, readings.probes, readings.peakStress),
  ]
  const { details, ...result } = staticResult(solution, readings, warnings)
  const values = Object.fromEntries([
    ['times', { axis: 'time', at: times, data: times, unit: 's' } satisfies Series],
    ...probes.names.flatMap((name) => historyOf(name, times, histories.get(name) ?? times, result.values[name].unit)),
    ['relaxations', scalar(contact.solution.relaxations)],
  ])
  return {
    ...result,
    values,
    fields: frames?.fields ?? {},
    details: contact.details(method === 'auto' ? 'newton' : method, details, peak.index, fields && times.length > 1),
  }
}
