import type { Workload } from '../../common/footprint'
import type { Mesh } from '../../common/mesh'
import { silent, type Monitor } from '../../common/monitor'
import { ProblemList } from '../../common/problems'
import { historyNames, type Result } from '../../common/result'
import type { Compiled } from '../../expr/formula'
import { LatinSeries } from '../../solvers/contact'
import type { ModelFootprint } from '../footprints'
import { expectedNodes, solidFootprint } from './footprint'
import type { Files, Model, SolveOptions } from '../model'
import type { Refined } from '../refined'
import { finerMesh } from './adapt'
import { checkBodies, checkHeld, checkMass, checkPlaces } from './checks'
import { checkBonded } from './contact/bonds'
import { checkContacts, checkEscape } from './contact/checks'
import { History } from './contact/history'
import { resolvePairs } from './contact/pairs'
import { checkContactProbes, sortProbes, type SortedProbes } from './contact/probes'
import { checkReversals } from './contact/reversals'
import { solveOneStep, type SolvedContact } from './contact/solve'
import { coarseWarnings, pairWarnings } from './contact/warnings'
import { resolveLoads } from './equations/loads'
import { gatherRestraints } from './equations/restraints'
import { StiffnessCache } from './equations/system'
import { evaluateLayout, meshLayout, outlineLayout, type Description, type Layout } from './layout'
import type { Solid } from './material'
import { MeshMemory } from './memory'
import type { SolidMesh } from './mesh/join'
import { modalInputs, modalOutputs, solveModal } from './modal'
import { Morph, remeshedWarning } from './morph'
import { previewOf } from './preview'
import { resolveProbes } from './probes'
import { solveQuasistatic } from './quasistatic'
import type { SolidProbe } from './schema'
import { checkSeparable, separateStatic } from './separated'
import { solveStatic, type LoadedSolid, type Solution } from './solution'
import { readAll, staticResult, type Readings } from './static'
import { hiddenPeakWarnings, meshWarnings, modelWarnings } from './warnings'

type AllProbes = Readonly<Record<string, Compiled<SolidProbe>>>

interface Solved {
  solution: Solution
  readings: Readings
  contact?: SolvedContact
}

const warningsOf = ({ solution, contact }: Solved): string[] => [
  ...modelWarnings(solution),
  ...(contact?.records.flatMap(pairWarnings) ?? []),
]

export class SolidModel implements Model {
  readonly kind = 'solid'
  private readonly description: Description
  private readonly asWritten: AllProbes
  private readonly probes: SortedProbes
  private readonly contactNames: string[]
  private readonly series = new LatinSeries()
  private readonly files: Files
  private readonly cache = new StiffnessCache()
  private readonly meshes = new MeshMemory()
  private morph?: { key: string; value: Morph }
  /** The meshes that were made anew, though a morph was asked for. */
  private readonly remeshed = new WeakSet<SolidMesh>()

  readonly analyses: Model['analyses'] = {
    static: {
      check: (parameters, _, problems) => {
        const solid = this.outlined(this.layout(parameters))
        if (this.contactNames.length) checkEscape(solid, this.description, parameters, new Float64Array(1))
        else checkHeld(this.load(solid, parameters), this.description, problems)
      },
      outputs: () => this.probes.names,
      inputs: () => [this.description, this.asWritten],
      solve: (parameters, _, options) => {
        const { fields, monitor = silent } = options
        const solved = this.solve(this.mesh(parameters, options), parameters, this.cache, monitor)
        const { solution, readings, contact } = solved
        const warnings = [
          ...warningsOf(solved),
          ...(contact?.records.flatMap(coarseWarnings) ?? []),
          ...meshWarnings(solution, readings.probes, readings.peakStress),
        ]
        const result = this.noted(solution.solid, staticResult(solution, readings, warnings, fields))
        return contact ? { ...result, details: contact.details('newton', result.details, 0) } : result
      },
      refine: (parameters, maxUnknowns, monitor) => this.refine(parameters, maxUnknowns, monitor),
      separate: (variation) => {
        const probes = Object.fromEntries(
          Object.entries(this.probes.ofBodies).filter(([name]) => variation.probes.includes(name)),
        )
        checkSeparable(this.description, probes, variation)
        return () => {
          const { mesh } = this.mesh(variation.base, {})
          return separateStatic(
            (parameters) => this.load({ ...this.layout(parameters), mesh }, parameters),
            probes,
            variation,
          )
        }
      },
    },
    quasistatic: {
      check: (parameters, { times }, problems) => {
        const solid = this.outlined(this.layout(parameters))
        checkReversals(solid.mesh, this.description, parameters, times, problems)
        if (this.probes.names.includes('relaxations'))
          problems.error(['probes', 'relaxations'], 'A quasistatic study has a value of this name. Rename the probe.')
        checkEscape(solid, this.description, parameters, times)
      },
      outputs: () => [...historyNames(this.probes.names), 'relaxations'],
      inputs: () => [this.description, this.asWritten],
      solve: (parameters, settings, options) => {
        const solid = this.mesh(parameters, options)
        const history = new History(solid, this.description, parameters, settings.times)
        return this.noted(solid, solveQuasistatic(history, this.probes, this.cache, settings, this.series, options))
      },
    },
    modal: {
      check: (parameters, _, problems) => {
        checkMass(this.layout(parameters), problems)
        checkBonded(this.description, problems)
      },
      outputs: modalOutputs,
      inputs: () => modalInputs(this.description),
      solve: (parameters, settings, options) => {
        const problems = new ProblemList()
        checkMass(this.layout(parameters), problems)
        checkBonded(this.description, problems)
        problems.throwIfErrors()
        const solid = this.mesh(parameters, options, {})
        const pairs = resolvePairs(solid.mesh, this.description.contacts ?? [], parameters)
        return this.noted(solid, solveModal(this.load(solid, parameters), pairs, this.cache, settings, options))
      },
    },
  }

  constructor(description: Description, probes: AllProbes, files: Files) {
    this.description = description
    this.asWritten = probes
    this.contactNames = description.contacts?.map(({ name }) => name) ?? []
    this.probes = sortProbes(probes, this.contactNames)
    this.files = files
  }

  check(parameters: Float64Array, problems: ProblemList): void {
    const layout = this.layout(parameters)
    const solid = this.outlined(layout)
    checkBodies(layout, solid, this.files, problems)
    checkPlaces(solid, this.description, this.probes.ofBodies, parameters, problems)
    checkContacts(solid, this.description, parameters, problems)
    checkContactProbes(this.probes, this.contactNames, problems)
  }

  footprint(parameters: Float64Array, workload: Workload): ModelFootprint {
    return solidFootprint(expectedNodes(this.layout(parameters), this.files), this.contactNames.length > 0, workload)
  }

  outline(parameters: Float64Array): Mesh {
    return previewOf(this.layout(parameters), this.files)
  }

  private layout(parameters: Float64Array): Layout {
    return evaluateLayout(this.description, parameters)
  }

  private outlined(layout: Layout): Solid {
    return MeshMemory.ofOutlines(this.files).recall(layout, () => outlineLayout(layout, this.files))
  }

  /** Checks on the outlines first, since other parameters than the case's own may put a point outside. */
  private mesh(
    parameters: Float64Array,
    { monitor = silent, meshedAt }: SolveOptions,
    probes = this.probes.ofBodies,
  ): Solid {
    const [layout, problems] = [this.layout(parameters), new ProblemList()]
    checkPlaces(this.outlined(layout), this.description, probes, parameters, problems)
    if (this.contactNames.length) checkContacts(this.outlined(layout), this.description, parameters, problems)
    problems.throwIfErrors()
    monitor.report({ stage: 'Meshing' })
    const isImported = layout.shapes.every(({ kind }) => kind === 'file')
    if (isImported) return this.outlined(layout)
    const build = (): SolidMesh => (meshedAt ? this.morphed(layout, meshedAt) : meshLayout(layout, this.files))
    return this.meshes.recall(layout, build, meshedAt)
  }

  private morphed(layout: Layout, meshedAt: Float64Array): SolidMesh {
    const key = meshedAt.join()
    if (this.morph?.key !== key) this.morph = { key, value: new Morph(this.layout(meshedAt), this.files) }
    const moved = this.morph.value.to(layout)
    const mesh = moved ?? meshLayout(layout, this.files)
    if (!moved) this.remeshed.add(mesh)
    return mesh
  }

  private noted<Outcome extends Result>({ mesh }: Solid, result: Outcome): Outcome {
    return this.remeshed.has(mesh) ? { ...result, warnings: [remeshedWarning, ...result.warnings] } : result
  }

  private load(solid: Solid, parameters: Float64Array): LoadedSolid {
    const instant = { parameters, time: 0 }
    const restraints = gatherRestraints(solid, this.description, instant)
    return { solid, restraints, loading: resolveLoads(solid, this.description.loads ?? [], instant) }
  }

  private solve(solid: Solid, parameters: Float64Array, cache: StiffnessCache, monitor: Monitor): Solved {
    if (this.contactNames.length) return solveOneStep(solid, this.description, this.probes, parameters, cache, monitor)
    const loaded = this.load(solid, parameters)
    const targets = resolveProbes(solid.mesh, loaded.restraints, this.probes.ofBodies, parameters)
    const solution = solveStatic(loaded, cache, monitor)
    return { solution, readings: readAll(solution, targets) }
  }

  /** Ends when the next mesh would have more than `maxUnknowns`, or cannot be made. */
  private *refine(parameters: Float64Array, maxUnknowns: number, monitor: Monitor): Generator<Refined> {
    const layout = this.layout(parameters)
    let solid = this.mesh(parameters, { monitor })
    for (let cuts = 1; ; cuts++) {
      const solved = this.solve(solid, parameters, new StiffnessCache(), monitor)
      const { solution, readings } = solved
      const warnings = [...warningsOf(solved), ...hiddenPeakWarnings(solution, readings.peakStress)]
      const result: Refined['result'] = (fields) => staticResult(solution, readings, warnings, fields)
      yield { unknowns: solution.unknowns, error: solution.estimate.overall, ...readings, result }

      const mesh = finerMesh(layout, this.files, solution, readings, { cuts, maxUnknowns })
      if (!mesh) return
      solid = { ...layout, mesh }
    }
  }
}
