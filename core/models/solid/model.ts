import type { Mesh } from '../../common/mesh'
import { silent, type Monitor } from '../../common/monitor'
import { ProblemList } from '../../common/problems'
import type { Files, Model } from '../model'
import type { Refined } from '../refined'
import { finerMesh } from './adapt'
import { checkBodies, checkHeld, checkMass, checkPlaces } from './checks'
import { resolveLoads } from './equations/loads'
import { gatherRestraints } from './equations/restraints'
import { StiffnessCache } from './equations/system'
import { evaluateLayout, meshLayout, outlineLayout, type Description, type Layout } from './layout'
import type { Solid } from './material'
import type { SolidMesh } from './mesh/join'
import { modalInputs, modalOutputs, solveModal } from './modal'
import { previewOf } from './preview'
import { resolveProbes, type Probes } from './probes'
import { solveStatic, type LoadedSolid, type Solution } from './solution'
import { readAll, staticResult, type Readings } from './static'
import { hiddenPeakWarnings, meshWarnings, modelWarnings } from './warnings'

/** Builds a mesh only when the bodies have changed. */
class MeshMemory {
  private last?: { key: string; mesh: SolidMesh }

  recall(layout: Layout, build: () => SolidMesh): Solid {
    const key = JSON.stringify([layout.plane, layout.names, layout.shapes, layout.points])
    if (this.last?.key !== key) this.last = { key, mesh: build() }
    return { ...layout, mesh: this.last.mesh }
  }
}

/** The window prepares the model anew after each edit, with the same files, and most edits leave the bodies alone. */
const outlines = new WeakMap<Files, MeshMemory>()

export class SolidModel implements Model {
  readonly kind = 'solid'
  private readonly description: Description
  private readonly probes: Probes
  private readonly files: Files
  private readonly cache = new StiffnessCache()
  private readonly meshes = new MeshMemory()

  readonly analyses: Model['analyses'] = {
    static: {
      check: (parameters, _, problems) =>
        checkHeld(this.load(this.outlined(this.layout(parameters)), parameters), this.description, problems),
      outputs: () => Object.keys(this.probes),
      inputs: () => [this.description, this.probes],
      solve: (parameters, _, { fields, monitor = silent }) => {
        const { solution, readings } = this.solve(this.mesh(parameters, monitor), parameters, this.cache, monitor)
        const warnings = [...modelWarnings(solution), ...meshWarnings(solution, readings.probes, readings.peakStress)]
        return staticResult(solution, readings, warnings, fields)
      },
      refine: (parameters, maxUnknowns, monitor) => this.refine(parameters, maxUnknowns, monitor),
    },
    modal: {
      check: (parameters, _, problems) => checkMass(this.layout(parameters), problems),
      outputs: modalOutputs,
      inputs: () => modalInputs(this.description),
      solve: (parameters, settings, options) => {
        const problems = new ProblemList()
        checkMass(this.layout(parameters), problems)
        problems.throwIfErrors()
        const solid = this.mesh(parameters, options.monitor, {})
        return solveModal(this.load(solid, parameters), this.cache, settings, options)
      },
    },
  }

  constructor(description: Description, probes: Probes, files: Files) {
    this.description = description
    this.probes = probes
    this.files = files
  }

  check(parameters: Float64Array, problems: ProblemList): void {
    const layout = this.layout(parameters)
    const solid = this.outlined(layout)
    checkBodies(layout, solid, this.files, problems)
    checkPlaces(solid, this.description, this.probes, parameters, problems)
  }

  outline(parameters: Float64Array): Mesh {
    return previewOf(this.layout(parameters), this.files)
  }

  private layout(parameters: Float64Array): Layout {
    return evaluateLayout(this.description, parameters)
  }

  private outlined(layout: Layout): Solid {
    const memory = outlines.get(this.files) ?? new MeshMemory()
    outlines.set(this.files, memory)
    return memory.recall(layout, () => outlineLayout(layout, this.files))
  }

  /** Checks on the outlines first, since other parameters than the case's own may put a point outside. */
  private mesh(parameters: Float64Array, monitor = silent, probes = this.probes): Solid {
    const [layout, problems] = [this.layout(parameters), new ProblemList()]
    checkPlaces(this.outlined(layout), this.description, probes, parameters, problems)
    problems.throwIfErrors()
    monitor.report({ stage: 'Meshing' })
    const isImported = layout.shapes.every(({ kind }) => kind === 'file')
    return isImported ? this.outlined(layout) : this.meshes.recall(layout, () => meshLayout(layout, this.files))
  }

  private load(solid: Solid, parameters: Float64Array): LoadedSolid {
    const instant = { parameters, time: 0 }
    const restraints = gatherRestraints(solid, this.description, instant)
    return { solid, restraints, loading: resolveLoads(solid, this.description.loads ?? [], instant) }
  }

  private solve(
    solid: Solid,
    parameters: Float64Array,
    cache: StiffnessCache,
    monitor: Monitor,
  ): { solution: Solution; readings: Readings } {
    const loaded = this.load(solid, parameters)
    const targets = resolveProbes(solid.mesh, loaded.restraints, this.probes, parameters)
    const solution = solveStatic(loaded, cache, monitor)
    return { solution, readings: readAll(solution, targets) }
  }

  /** Ends when the next mesh would have more than `maxUnknowns`, or cannot be made. */
  private *refine(parameters: Float64Array, maxUnknowns: number, monitor: Monitor): Generator<Refined> {
    const layout = this.layout(parameters)
    let solid = this.mesh(parameters, monitor)
    for (let cuts = 1; ; cuts++) {
      const { solution, readings } = this.solve(solid, parameters, new StiffnessCache(), monitor)
      const warnings = [...modelWarnings(solution), ...hiddenPeakWarnings(solution, readings.peakStress)]
      const result: Refined['result'] = (fields) => staticResult(solution, readings, warnings, fields)
      yield { unknowns: solution.unknowns, error: solution.estimate.overall, ...readings, result }

      const mesh = finerMesh(layout, this.files, solution, readings, { cuts, maxUnknowns })
      if (!mesh) return
      solid = { ...layout, mesh }
    }
  }
}
