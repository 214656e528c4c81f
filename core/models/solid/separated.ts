import { scalar } from '../../common/result'
import { axpy } from '../../linalg'
import { analyse, NotPositiveDefinite, SparseCholesky } from '../../linalg/sparse'
import { SolveError } from '../../common/problems'
import { combination, LinearProblem } from '../../solvers/pgd/linear'
import { Span } from '../../solvers/pgd/span'
import { isFormula } from '../../expr/formula'
import { Inseparable, productsOf, requireFixed, type Answer, type Separation, type Variation } from '../separation'
import { freeModes } from './equations/balance'
import { addThermalForces, appliedForces, internalForces } from './equations/forces'
import { expand, numberFreedoms, reduce } from './equations/freedoms'
import { stiffness, volume } from './equations/matrices'
import { assemble, emptyMatrix, tooSlender } from './equations/system'
import type { Description } from './layout'
import type { Solid } from './material'
import { resolveProbes, type Probes } from './probes'
import { completeSolution, type LoadedSolid } from './solution'
import { readAll, staticResult } from './static'
import { meshWarnings } from './warnings'

/** Refuses what moves the mesh, and loads whose shape changes with the parameters. */
export function checkSeparable(
  { bodies, supports = [], loads = [], contacts }: Description,
  probes: Probes,
  variation: Variation,
): void {
  if (contacts?.length)
    throw new Inseparable(
      ['model', 'contacts', 0],
      'a contact, even a bonded one, joins the bodies through forces of its own.',
    )
  requireFixed(
    bodies.map(({ material: _material, ...shape }) => shape),
    variation,
    'shapes the mesh',
  )
  requireFixed(probes, variation, 'places a probe')
  for (const item of [...supports, ...loads]) {
    if ('at' in item) requireFixed(item.at, variation, 'places a node')
    for (const part of Object.values(item).flat()) if (isFormula(part)) productsOf(part, variation)
  }
}

/** The stiffness is a sum over each body's two Lamé constants. `loadedAt` gives the model on one mesh throughout. */
export function separateStatic(
  loadedAt: (parameters: Float64Array) => LoadedSolid,
  probes: Probes,
  variation: Variation,
): Separation {
  const { base, nodes } = variation
  const first = loadedAt(base)
  const { mesh } = first.solid
  if (freeModes(first.solid, first.restraints, volume).length)
    throw new Inseparable(['model', 'supports'], 'nothing stops a rigid motion.')
  const freedoms = numberFreedoms(mesh, first.restraints)
  const moduliOf = ({ materials, thickness, plane }: Solid): Float64Array =>
    Float64Array.from(
      materials.flatMap(({ lambda, mu }) => [lambda, mu]),
      (value) => (plane === 'axisymmetric' ? value : value * thickness),
    )
  const withModuli = (moduli: Float64Array): Solid => ({
    ...first.solid,
    thickness: 1,
    materials: first.solid.materials.map((material, k) => ({
      ...material,
      lambda: moduli[2 * k],
      mu: moduli[2 * k + 1],
    })),
  })

  function stateAt(parameters: Float64Array): {
    loaded: LoadedSolid
    held: typeof freedoms
    forces: Float64Array
    load: Float64Array
  } {
    const loaded = loadedAt(parameters)
    const { solid, restraints, loading } = loaded
    const [held, forces] = [numberFreedoms(mesh, restraints), appliedForces(solid, loading)]
    addThermalForces(solid, loading, forces)
    const net = forces.slice()
    if (held.prescribed.some(Boolean)) axpy(-1, internalForces(solid, held.prescribed, held.nearHeld), net)
    return { loaded, held, forces, load: reduce(freedoms, net) }
  }

  const samples = nodes.map(stateAt).map(({ loaded, load }) => [moduliOf(loaded.solid), load])
  const moduli = new Span(
    2 * mesh.bodies.length,
    samples.map(([some]) => some),
    true,
  )
  const loads = new Span(
    freedoms.size,
    samples.map(([, load]) => load),
    false,
  )
  samples.length = 0
  const parts = moduli.vectors.map(withModuli)
  const empty = emptyMatrix(first.solid, freedoms)
  const analysis = analyse(empty)
  const matrices = parts.map((part) => assemble(part, freedoms, stiffness, empty.zeros()).values)
  const caseOf = ({ loaded, load }: ReturnType<typeof stateAt>): { real: Float64Array; load: Float64Array } => ({
    real: moduli.weightsOf(moduliOf(loaded.solid)),
    load: loads.weightsOf(load),
  })
  const operator = {
    // From the strains, since the matrix's rounding would give a slender body forces for moving rigidly.
    terms: parts.map((part) => (x: Float64Array) => reduce(freedoms, internalForces(part, expand(freedoms, x)))),
    loads: loads.vectors,
    reference: moduli.weightsOf(moduliOf(first.solid)),
    casesAt: (parameters: Float64Array) => [caseOf(stateAt(parameters))],
    factor(weights: Float64Array) {
      empty.values.set(combination(weights, matrices, empty.values.length))
      try {
        const factors = new SparseCholesky(empty, analysis)
        return (load: Float64Array) => factors.solve(load)
      } catch (error) {
        throw error instanceof NotPositiveDefinite ? new SolveError(tooSlender) : error
      }
    },
  }
  const problem = new LinearProblem(operator, freedoms.size)

  function solutionAt(parameters: Float64Array): [ReturnType<typeof completeSolution>, ReturnType<typeof readAll>] {
    const state = stateAt(parameters)
    const { loaded, held, forces } = state
    const displacement = expand(freedoms, problem.expand(problem.amplitudesOf(caseOf(state))[0]))
    axpy(1, held.prescribed, displacement)
    const solution = completeSolution(loaded, { freedoms: held, displacement, forces, free: [], imbalance: 0 }, 0)
    return [solution, readAll(solution, resolveProbes(mesh, loaded.restraints, probes, parameters))]
  }

  return {
    problem,
    budget: Math.min(Math.max(Math.round(1e7 / mesh.nodeCount), 300), 4000),
    read(parameters, withFields): Answer {
      const [solution, readings] = solutionAt(parameters)
      const values = Object.fromEntries(
        [...readings.probes].map(([name, { value, unit }]) => [name, scalar(value, unit)]),
      )
      const typical = Object.fromEntries([...readings.probes].map(([name, reading]) => [name, reading.typical]))
      if (!withFields) return { values, typical, fields: {} }
      const { displacement, stress } = staticResult(solution, readings, [], true).fields
      return { values, fields: { displacement, stress } }
    },
    warnings() {
      const [solution, { probes: readings, peakStress }] = solutionAt(base)
      return meshWarnings(solution, readings, peakStress)
    },
  }
}
