import type { Workload } from '../../common/footprint'
import type { Mesh } from '../../common/mesh'
import { ProblemList } from '../../common/problems'
import { historyNames, type Result } from '../../common/result'
import type { Direction } from '../../expr/formula'
import type { Sensitivities } from '../../solvers/time/problem'
import { thermalFootprint, type ModelFootprint } from '../footprints'
import type { Files, Model, ModelKind, SolveOptions, TransientSettings } from '../model'
import { fixedRun, type Variation } from '../separation'
import { Bodies } from './bodies'
import { checkAnchored, checkConditions, checkForm, checkInitial } from './checks'
import type { Probes } from './gauges'
import { fixedFormulas, formulasIn, lawsOf, type Description, type Laws } from './laws'
import { thermalProbeSchema, thermalSchema, type ThermalDescription, type ThermalProbe } from './schema'
import { HeatSensitivities } from './sensitivities'
import { separateSteady, separateTransient } from './separated'
import { HeatTerms, separateLaws } from './separated-terms'
import { setUp, type Setup, type SetupOptions } from './setup'
import { solveSteady } from './steady'
import { solveTransient } from './transient'
import { slotsIn, touches } from './twins'
import { Wall } from './wall'

const toleranceOfMeshCheck = 1e-4

class ThermalModel implements Model {
  readonly kind = 'thermal'
  readonly carries = 'field'
  private readonly laws: Laws
  private readonly bodies?: Bodies

  readonly analyses: Model['analyses'] = {
    static: {
      check: (parameters, _, problems) =>
        checkAnchored(this.setUp(this.laws, parameters, { steady: true }, false).balance, false, problems),
      outputs: () => Object.keys(this.probes),
      inputs: () => [this.description, this.probes],
      solve: (parameters, _, options) => {
        const [setup, problems] = [this.setUp(this.laws, parameters, { steady: true }), new ProblemList()]
        checkAnchored(setup.balance, true, problems)
        problems.throwIfErrors()
        return solveSteady(setup, options, () =>
          solveSteady(this.setUp(this.laws, parameters, { steady: true, refinement: 2 }), {}),
        )
      },
      separate: (variation) => {
        const terms = this.termsOf(this.laws, variation, true)
        return () => separateSteady(terms(), this.probes, variation)
      },
    },
    transient: {
      check: (_, { inputs }, problems) => checkInitial(lawsOf(this.description, inputs), problems),
      outputs: () => historyNames(Object.keys(this.probes)),
      inputs: () => [this.description, this.probes],
      solve: (parameters, settings, options) => this.march(parameters, settings, options),
      separate: (variation, settingsAt) => {
        const settings = fixedRun(variation, settingsAt)
        const terms = this.termsOf(lawsOf(this.description, settings.inputs), variation, false)
        return () => separateTransient(terms(), this.probes, variation, settings)
      },
    },
  }

  constructor(
    private readonly description: Description,
    private readonly probes: Probes,
    files: Files,
  ) {
    this.laws = lawsOf(description)
    if (description.bodies?.length) this.bodies = new Bodies(description, files)
  }

  check(parameters: Float64Array): void {
    this.setUp(this.laws, parameters, { steady: true }, false)
  }

  footprint(parameters: Float64Array, workload: Workload): ModelFootprint {
    checkForm(this.description, this.laws)
    const points = this.bodies?.expectedNodes(parameters) ?? new Wall(this.description, [], parameters).x.length
    return thermalFootprint(points, !this.bodies, workload)
  }

  outline(parameters: Float64Array): Mesh {
    checkForm(this.description, this.laws)
    return this.bodies?.outline(parameters) ?? new Wall(this.description, [], parameters).mesh()
  }

  /** Bodies are checked on their outlines first, since a mesh takes a point outside for its nearest. */
  private setUp(laws: Laws, parameters: Float64Array, options: SetupOptions, meshed = true): Setup {
    checkForm(this.description, laws)
    if (this.bodies && meshed) this.setUp(laws, parameters, options, false)
    const network =
      this.bodies?.section(laws, parameters, meshed) ??
      new Wall(this.description, laws.conditions, parameters, options.refinement)
    const [setup, problems] = [setUp(network, laws, this.probes, parameters, options), new ProblemList()]
    checkConditions(setup.balance, problems)
    problems.throwIfErrors()
    return setup
  }

  private termsOf(laws: Laws, variation: Variation, steady: boolean): () => HeatTerms {
    const products = separateLaws(this.description, laws, this.probes, variation, steady)
    return () => new HeatTerms(this.setUp(laws, variation.base, { steady }).balance, products)
  }

  private march(parameters: Float64Array, settings: TransientSettings, options: SolveOptions): Result {
    const laws = settings.inputs ? lawsOf(this.description, settings.inputs) : this.laws
    const setup = this.setUp(laws, parameters, { steady: false })
    settings.carry?.from?.forEach((unknown, i) => (setup.initial[i] = unknown - setup.balance.footing.datum))
    const finer = (): Result => {
      const rough = { ...settings, tolerance: Math.max(settings.tolerance, toleranceOfMeshCheck) }
      return solveTransient(this.setUp(laws, parameters, { steady: false, refinement: 2 }), rough, {}, () => undefined)
    }
    return solveTransient(
      setup,
      settings,
      options,
      (swing, factors) => this.sensitivities(setup, options.wrt ?? [], settings.until, swing, factors),
      settings.draft || settings.carry ? undefined : finer,
    )
  }

  /** None where a parameter changes the mesh, or stands at the edge of what is sound. */
  private sensitivities(
    setup: Setup,
    directions: readonly Direction[],
    until: number,
    swing: number,
    factors?: Float64Array,
  ): Sensitivities | undefined {
    if (!directions.length) return undefined
    const { bodies = [], segments = [] } = this.description
    const { laws, parameters, footing } = setup.balance
    const meshing = formulasIn([
      segments.map(({ elements }) => elements),
      bodies.map((body) => ({ ...body, material: 0, source: 0, initial: 0, resistance: 0 })),
    ])
    if (directions.some((direction) => meshing.some((formula) => touches(direction, formula)))) return undefined
    const fixed = [...fixedFormulas(this.description), ...formulasIn(this.probes)]
    const slots = slotsIn([...formulasIn(laws), ...fixed].map(({ tree }) => tree))
    const shifted = ({ rates }: Direction, step: number): Setup => {
      const point = parameters.slice()
      for (const [name, rate] of rates) {
        const slot = slots.get(name)
        if (slot !== undefined) point[slot] += step * rate
      }
      return this.setUp(laws, point, footing)
    }
    return new ProblemList().attempt(
      () => new HeatSensitivities(setup, { directions, fixed, until, swing, factors, shifted }),
    )
  }
}

export const thermalKind: ModelKind<ThermalDescription, ThermalProbe> = {
  kind: 'thermal',
  title: 'Heat conduction',
  schema: thermalSchema,
  probeSchema: thermalProbeSchema,
  prepare: (description, probes, files) => new ThermalModel(description, probes, files),
}
