import type { Monitor } from '../common/monitor'
import { SolveError } from '../common/problems'
import { seededRandom } from '../common/random'
import { fromRows, maxAbs } from '../linalg'
import type { Vademecum } from '../vademecum'
import type { GroupFit } from './channel'
import { Domain } from './domain'
import type { Trial } from './output-samples'
import { describePoint, warningsOf } from './report'
import { Samples, type Source } from './samples'
import { searchDesign, firstDesign, refinement, type Doubt } from './sampling'

export interface Plan extends Pick<Vademecum, 'title' | 'study' | 'parameters' | 'fixed' | 'tolerance'> {
  /** The most solves that may be run. */
  budget: number
  seed: number
}

type Tested = Pick<Vademecum, 'outputs' | 'fields' | 'meshes' | 'error' | 'heldOut'>

/** Each round adds this share to the samples. */
const growth = 0.35

export function fewestSamples(parameters: number): number {
  return 6 + 3 * parameters
}

/** How many of this many solves are held out. */
function heldOutOf(solves: number, parameters: number): number {
  return Math.round(Math.min(Math.max(0.15 * solves, 12 + 2 * parameters), solves / 3, 150))
}

function worstDoubt(fits: GroupFit[]): Doubt | undefined {
  return fits.flatMap((fit) => fit.doubt() ?? []).sort((a, b) => maxAbs(b.errors) - maxAbs(a.errors))[0]
}

class Reduction {
  private readonly domain: Domain
  private readonly samples: Samples
  private readonly random: () => number

  constructor(
    source: Source,
    private readonly plan: Plan,
    private readonly monitor: Monitor,
  ) {
    this.domain = new Domain(plan.parameters)
    this.samples = new Samples(source, this.domain, plan.budget, monitor)
    this.random = seededRandom(plan.seed)
  }

  /**
   * Samples in rounds, each where the last fit was least sure. Once cross-validation promises the tolerance, or the
   * budget is nearly spent, the fit is tested on fresh solves. If it fails and budget is left, these join the samples.
   */
  async run(): Promise<Vademecum> {
    const { samples, domain, random } = this
    const {
      budget,
      tolerance,
      parameters: { length: dimensions },
    } = this.plan
    const reserve = heldOutOf(budget, dimensions)
    const room = (): number => budget - reserve - samples.solves
    const enough = 12 + 16 * dimensions
    const opening = Math.min(room(), tolerance ? enough : Math.max(enough, Math.round(0.4 * room())))
    await samples.solve(firstDesign(opening, dimensions, random), 'Solving samples')
    if (samples.places.length < dimensions + 2) this.giveUp()
    for (let promise = tolerance ?? -1; ;) {
      this.monitor.report({ stage: 'Fitting', fraction: samples.solves / budget })
      const { fits, trial } = samples.outputs.fit(samples.places, domain)
      const doubt = worstDoubt(fits)
      const estimate = doubt ? maxAbs(doubt.errors) : 0
      this.monitor.report({ stage: 'Fitting', fraction: samples.solves / budget, residual: estimate })
      if (room() <= 0 || estimate <= promise) {
        const tested = await this.test(trial(), room() <= 0 ? reserve : heldOutOf(samples.solves, dimensions), doubt)
        if (room() < 0 || tested.error <= (tolerance ?? Infinity)) return this.deliver(tested, doubt)
        promise /= 2
        continue
      }
      const step = Math.ceil(growth * samples.solves)
      const count = room() < 1.5 * step ? room() : step
      const places = doubt
        ? refinement(count, doubt, samples.places, samples.failedPlaces, random)
        : searchDesign(count, samples.places, random)
      await samples.solve(places, 'Solving where the error is')
    }
  }

  private async test(outputTrial: Trial<Tested['outputs']>, count: number, doubt?: Doubt): Promise<Tested> {
    const { samples } = this
    const fieldTrial = samples.fields?.trial(samples.places, this.domain)
    const points: Float64Array[] = []
    // Half of the tests go where the fit is least sure, to look for its largest error rather than its usual one.
    const aimed = doubt ? refinement(count >> 1, doubt, samples.places, samples.failedPlaces, this.random) : []
    const places = [...aimed, ...searchDesign(count - aimed.length, samples.places, this.random, doubt?.errors)]
    await samples.solve(places, 'Testing', (point, result, fields) => {
      points.push(point)
      outputTrial.test(point, result)
      if (fields) fieldTrial?.test(point, fields)
    })
    if (!points.length) this.giveUp()
    const outputs = outputTrial.verdict()
    const { fields = [], meshes = [] } = (samples.fields && fieldTrial?.verdict()) ?? {}
    const error = Math.max(...outputs.filter(({ extra }) => !extra).map((output) => output.error))
    return { outputs, fields, meshes, error, heldOut: fromRows(points).data }
  }

  private deliver(tested: Tested, doubt?: Doubt): Vademecum {
    const { budget: _budget, seed: _seed, ...identity } = this.plan
    const { solves, failures, warnings, whyNoFields, places } = this.samples
    const vademecum: Vademecum = { ...identity, method: 'spgd', ...tested, solves, failures, warnings: [] }
    const error = doubt ? maxAbs(doubt.errors) : 0
    const hardest = doubt && { point: this.domain.pointAt(places[doubt.errors.indexOf(error)]), error }
    vademecum.warnings = [
      ...warningsOf(vademecum, hardest),
      ...(whyNoFields ? [`The fields are left out, because ${whyNoFields}.`] : []),
      ...warnings.list('solves'),
    ]
    return vademecum
  }

  private giveUp(): never {
    const { failures, solves } = this.samples
    const [{ point, reason }] = failures
    throw new SolveError(
      `${failures.length} of ${solves} solves failed, which leaves too few. ` +
        `At ${describePoint(this.plan.parameters, point)}: ${reason}`,
    )
  }
}

/** Builds a vademecum by sparse PGD. It throws `SolveError` where too few solves succeed. */
export function reduce(source: Source, plan: Plan, monitor: Monitor): Promise<Vademecum> {
  return new Reduction(source, plan, monitor).run()
}
