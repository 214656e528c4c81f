import type { Monitor } from '../common/monitor'
import { SolveError } from '../common/problems'
import { seededRandom } from '../common/random'
import { fromRows, maxAbs } from '../linalg'
import type { Vademecum } from '../vademecum'
import type { GroupFit, Layout } from './channel'
import { Domain, type Place } from './domain'
import type { OutputTrial } from './output-samples'
import { describePoint, warningsOf, worstError } from './report'
import { Samples, type Source } from './samples'
import { searchDesign, firstDesign, refinement, spread, type Doubt } from './sampling'
import { Terrain } from './trust/terrain'

export interface Plan extends Pick<Vademecum, 'title' | 'study' | 'parameters' | 'fixed' | 'tolerance'> {
  /** The most solves that may be run. */
  budget: number
  seed: number
  basis?: Layout['basis']
}

type Tested = Pick<Vademecum, 'outputs' | 'fields' | 'meshes' | 'error' | 'heldOut' | 'atlas'>

/** Each round adds this share to the samples. */
const growth = 0.35

export function fewestSamples(parameters: number): number {
  return 6 + 3 * parameters
}

/** How many of this many solves are held out. */
function heldOutOf(solves: number, parameters: number): number {
  return Math.round(Math.min(Math.max(0.15 * solves, 12 + 2 * parameters), solves / 3, 150))
}

const largest = (doubt?: Doubt): number => (doubt ? maxAbs(doubt.errors) : 0)
const worstOf = (doubts: (Doubt | undefined)[]): Doubt | undefined =>
  doubts.toSorted((a, b) => largest(b) - largest(a))[0]

/** For each branch that varies, that of the output which is fitted worst. */
function worstDoubts(fits: GroupFit[]): Doubt[] {
  const all = fits.map((fit) => fit.doubts())
  return (all[0] ?? []).flatMap((_, branch) => worstOf(all.map((doubts) => doubts[branch])) ?? [])
}

class Reduction {
  private readonly domain: Domain
  private readonly samples: Samples
  private readonly terrain: Terrain
  private readonly random: () => number
  /** Of the last test's solves, those that turned out to lie in a region. */
  private strays = 0

  constructor(
    private readonly source: Source,
    private readonly plan: Plan,
    private readonly monitor: Monitor,
  ) {
    this.domain = new Domain(plan.parameters)
    this.samples = new Samples(source, this.domain, plan.budget, monitor, plan.tolerance)
    this.terrain = new Terrain(this.samples, this.domain, plan.basis ?? 'auto')
    this.random = seededRandom(plan.seed)
  }

  /**
   * Samples in rounds, each where the last fit was least sure. Once cross-validation promises the tolerance, or the
   * budget is nearly spent, the fit is tested on fresh solves. If it fails and budget is left, these join the samples.
   */
  async run(): Promise<Vademecum> {
    const { samples, terrain, random } = this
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
      const { fits, trial } = samples.outputs.fit(terrain.map())
      const all = worstDoubts(fits)
      if (await terrain.huntJumps(all, Math.max(promise, 0), room)) continue
      const doubts = all.map((doubt) => terrain.outsideRegions(doubt))
      const estimate = largest(worstOf(doubts))
      this.monitor.report({ stage: 'Fitting', fraction: samples.solves / budget, residual: estimate })
      const isStale = samples.places.length > terrain.layout.places.length
      if (!isStale && (room() <= 0 || estimate <= promise)) {
        const tested = await this.test(trial(), room() <= 0 ? reserve : heldOutOf(samples.solves, dimensions), doubts)
        if (room() < 0 || tested.error <= (tolerance ?? Infinity)) return this.deliver(tested, worstOf(doubts))
        promise /= 2
        continue
      }
      const step = Math.ceil(growth * samples.solves)
      // The last samples may yet meet a jump, and it takes solves to prove one.
      const spare = terrain.isRough(all) && room() > 2 * Terrain.solvesToProve ? Terrain.solvesToProve : 0
      const count = room() < 1.5 * step ? room() - spare : step
      const borders = terrain.survey.acrossBorders(count, estimate)
      await samples.solve([...borders, ...this.aimed(count - borders.length, doubts)], 'Solving where the error is')
    }
  }

  /** Where the fits are least sure. A branch's share grows with its error and with its samples outside regions. */
  private aimed(count: number, doubts: Doubt[], wanted?: (place: Place) => boolean): Place[] {
    const { samples, random } = this
    if (count <= 0) return []
    const needs = doubts.map((doubt) => largest(doubt) ** 0.25 * doubt.errors.filter(Boolean).length)
    const total = needs.reduce((a, b) => a + b, 0)
    const places = doubts.flatMap((doubt, b) => {
      const own = new Set(doubt.samples)
      const others = samples.sites.map(({ place }) => place).filter((place) => !own.has(place))
      const share = Math.floor((count * needs[b]) / total + 1e-9)
      return share ? refinement(share, doubt, others, random, wanted) : []
    })
    return [...places, ...searchDesign(count - places.length, samples.places, random)]
  }

  /** Half of the tests go where the fit is least sure, to look for its largest error rather than its usual one. */
  private testPlaces(count: number, doubts: Doubt[]): Place[] {
    const { samples, terrain, random } = this
    const counts = (place: Place): boolean => terrain.survey.counts(place)
    const aimed = this.aimed(count >> 1, doubts, counts)
    const { samples: among = samples.places, errors } = worstOf(doubts) ?? {}
    const places = [...aimed, ...searchDesign(count - aimed.length, among, random, errors)].filter(counts)
    while (places.length < count) places.push(...spread(count - places.length, among[0].length, random).filter(counts))
    return places
  }

  private async test(outputTrial: OutputTrial, count: number, doubts: Doubt[]): Promise<Tested> {
    const { samples, source } = this
    const { survey, layout } = this.terrain
    const fieldTrial = samples.fields?.trial(layout)
    const points: Float64Array[] = []
    this.strays = 0
    const answers: [number, number][] = []
    await samples.solve(this.testPlaces(count, doubts), 'Testing', (point, result, fields) => {
      const sample = samples.places.length - 1
      // It has found more of a region, which the finished atlas flags.
      if (samples.sites[samples.solves - 1].kinds.length && !survey.isAllFlagged) return void this.strays++
      const branch = survey.branchAt(samples.places[sample])
      points.push(point)
      answers.push([sample, survey.speakerAt(samples.places[sample])])
      outputTrial.test(point, branch, result)
      if (fields) fieldTrial?.test(point, branch, fields)
    })
    if (!points.length) this.giveUp()
    const speakers = samples.sites.map((site) => survey.speakerOf(site))
    const all = [...outputTrial.verdict(), ...samples.verdicts.outputs(speakers, answers)]
    const order = [...source.outputs, ...source.extras]
    const outputs = all.sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
    const { fields = [], meshes = [] } = (samples.fields && fieldTrial?.verdict()) ?? {}
    const atlas = survey.finish()
    return {
      outputs,
      fields,
      meshes,
      error: worstError(outputs),
      heldOut: fromRows(points).data,
      ...(atlas && { atlas }),
    }
  }

  private deliver(tested: Tested, doubt?: Doubt): Vademecum {
    const { budget: _budget, seed: _seed, basis: _basis, ...identity } = this.plan
    const { solves, failures, warnings, whyNoFields } = this.samples
    const vademecum: Vademecum = { ...identity, method: 'spgd', ...tested, solves, failures, warnings: [] }
    const error = largest(doubt)
    const hardest = doubt && { point: this.domain.pointAt(doubt.samples[doubt.errors.indexOf(error)]), error }
    vademecum.warnings = [
      ...warningsOf(vademecum, hardest),
      ...(this.strays
        ? [
            `${this.strays} of the tests met an unstable motion, or several, where there was no flag. They are flagged now, but the regions may reach further.`,
          ]
        : []),
      ...(whyNoFields ? [`The fields are left out, because ${whyNoFields}.`] : []),
      ...warnings.list('solves'),
    ]
    return vademecum
  }

  private giveUp(): never {
    const { failures, solves } = this.samples
    if (!failures.length) throw new SolveError('Every test met an unstable motion, or several. Allow more samples.')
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
