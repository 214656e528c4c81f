import { silent } from '../../../common/monitor'
import { ProblemList, refuse, SolveError } from '../../../common/problems'
import { indexed, scalar, type Result } from '../../../common/result'
import { suggest } from '../../../common/suggest'
import { quote } from '../../../expr/display'
import { point } from '../../../interval/arithmetic'
import { bisect, reachOf } from '../../../solvers/enclosure/bisect'
import { ProofSystem } from '../../../solvers/enclosure/system'
import type { Requirement } from '../../../solvers/enclosure/track'
import type { Analysis, EnclosureSettings, SolveOptions } from '../../model'
import { unitOf, type System } from '../system'
import { solveTransient } from '../transient'
import { boundKeys, type EnclosureDetails, type EnclosureResult } from './details'
import { failureOf, refutationOf } from './reasons'
import { gather, verdictCodes, verdictsOf } from './result'
import { exactInputs, Taping } from './taping'

/** A step's cost goes with the cube of this. */
const mostUnknowns = 60

function limitsOf({ readings }: System, { requirements }: EnclosureSettings, taping: Taping): Requirement[] {
  const names = readings.map(({ name }) => name)
  return requirements.map(({ path, output, side, limit }) => {
    const reading = names.indexOf(output)
    if (reading < 0)
      refuse(
        [...path, 'output'],
        `No state, algebraic variable or output is named ${quote(output)}.${suggest(output, names)}`,
      )
    const [own, given] = [readings[reading].unit, unitOf(limit.measure)]
    if (own && given && own !== given)
      refuse(
        limit.path,
        `${output} is in ${own}, but ${quote(limit.source)} is in ${given}. Give both the same kind of unit.`,
      )
    return { reading, side, limit: taping.fixed(limit) }
  })
}

function check(system: System, parameters: Float64Array, settings: EnclosureSettings): void {
  if (!system.rates.length) refuse(['model', 'states'], 'An enclosure follows states through time. Add a state.')
  if (system.unknowns.length > mostUnknowns)
    refuse(['model', 'states'], `An enclosure takes ${mostUnknowns} states and algebraic variables at most.`)
  for (const [low, high] of system.bounds)
    if (low.value(parameters) > high.value(parameters))
      refuse(low.path.slice(0, -1), 'The range is empty. Put the lower end first.')
  const taping = new Taping(system, parameters, settings)
  taping.fixed(settings.until)
  taping.ranges()
  limitsOf(system, settings, taping)
}

/** The floating-point solution, with the ranged parameters at their values, or at the nearest in their ranges. */
function estimate(
  system: System,
  parameters: Float64Array,
  { over, space }: EnclosureSettings,
  times: Float64Array,
): Result['values'] {
  const held = over.map((name) => {
    const [low = -Infinity, high = Infinity] = space.list[space.indexOf(name)].range ?? []
    return [name, Math.min(Math.max(parameters[space.indexOf(name)], low), high)]
  })
  const settings = { until: times[times.length - 1], times, tolerance: 1e-9 }
  try {
    const point = space.vary(parameters, Object.fromEntries(held))
    return new ProblemList().attempt(() => solveTransient(system, point, settings, {}).values) ?? {}
  } catch (error) {
    if (error instanceof SolveError) return {}
    throw error
  }
}

function solve(
  system: System,
  parameters: Float64Array,
  settings: EnclosureSettings,
  { monitor = silent, fields }: SolveOptions,
): EnclosureResult {
  const { method, tolerance, samples, over, parts } = settings
  const taping = new Taping(system, parameters, settings)
  const [until, ranges, requirements] = [
    taping.fixed(settings.until),
    taping.ranges(),
    limitsOf(system, settings, taping),
  ]
  const grid = [...Array.from({ length: samples }, (_, i) => point((until.lo * i) / samples)), until]
  const proofSystem = new ProofSystem(taping.equations())
  const prove = (trustsInvariants: boolean): ReturnType<typeof bisect> =>
    bisect(proofSystem, { method, tolerance, grid, requirements, trustsInvariants }, ranges, parts, monitor)

  const trusts = method !== 'auto'
  const first = prove(trusts)
  const refuted = first.pieces.find((piece) => piece.refuted)?.refuted
  const { pieces, steps, isSharp } = trusts && refuted ? prove(false) : first
  const stopped = pieces.filter(({ stop }) => stop).sort((a, b) => reachOf(a) - reachOf(b))[0]
  const tracks = pieces.flatMap(({ track }) => track ?? [])
  const { values, edges, tubes } =
    tracks.length === pieces.length
      ? gather(system, tracks, !stopped)
      : { values: { reached: scalar(0, 's') } as Result['values'], edges: new Float64Array(), tubes: [] }

  const verdicts = verdictsOf(pieces, settings, requirements)
  if (verdicts.length) values.requirements = indexed(verdicts.map(({ verdict }) => verdictCodes[verdict]))
  if (fields && values.times?.data.length > 1) {
    const floats = estimate(system, parameters, settings, values.times.data)
    for (const tube of tubes) if (floats[tube.name]) tube.estimate = floats[tube.name].data
  }
  const assumptions = [
    ...(trusts && !refuted && system.invariants.length
      ? ['The invariants hold: this method narrows the bounds with them.']
      : []),
    ...(system.hidden.length
      ? ['The initial values meet the constraints exactly. That is checked only to rounding.']
      : []),
  ]
  const details: EnclosureDetails = {
    kind: 'enclosure',
    method,
    steps,
    parts: pieces.length,
    edges,
    tubes,
    verdicts,
    assumptions,
  }
  const open = tubes.find(({ low, high }) => !low.every(Number.isFinite) || !high.every(Number.isFinite))
  const failure = stopped?.stop
    ? failureOf(stopped, stopped.stop, system, over)
    : open &&
      `The output ${quote(open.name)} may have no value at some times, and has no bound there. The other bounds hold.`
  const warnings = [
    ...(refuted ? [refutationOf(refuted)] : []),
    ...(isSharp || failure
      ? []
      : [`The bounds hold, but ${pieces.length} parts of the ranges leave them wider than need be. Allow more parts.`]),
  ]
  return { converged: !failure, values, fields: {}, warnings, details, ...(failure && { failure }) }
}

export function enclosureAnalysis(system: System): Analysis<EnclosureSettings> {
  const { sides, initials, bounds, invariants, hidden, outputs, readings } = system
  const formulas = [
    ...sides,
    ...initials,
    ...bounds.flat(),
    ...invariants,
    ...hidden.map(({ formula }) => formula),
    ...outputs,
  ]
  return {
    check: (parameters, settings) => check(system, parameters, settings),
    outputs: ({ requirements }) => [
      'reached',
      'times',
      ...readings.flatMap(({ name }) => [...boundKeys, 'low', 'high'].map((key) => `${name}.${key}`)),
      ...(requirements.length ? ['requirements'] : []),
    ],
    verdicts: ['requirements'],
    inputs: (settings) => [
      readings,
      exactInputs([...formulas, settings.until, ...settings.requirements.map(({ limit }) => limit)], settings),
    ],
    solve: (parameters, settings, options) => solve(system, parameters, settings, options),
  }
}
