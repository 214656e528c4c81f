import { matrix, symmetricEigen } from '../../linalg'
import { evenly } from '../../solvers/scalar'
import type { AssessmentDetails } from '../assessment'
import type { Beam, Link, Support } from './beam'
import { ReducedBeam } from './reduced'
import { Vibration } from './vibration'

const mappedModes = 4
const stepsToADecade = 8

const isotropic = (value: number): number[][] => [
  [value, 0],
  [0, value],
]

const isBearing = ({ isSeal, stiffness }: Link): boolean => !isSeal && (stiffness[0][0] > 0 || stiffness[1][1] > 0)

/** Each bearing as one plain spring, and no other coefficient. Masses and pedestals stay. */
function onSprings(beam: Beam, stiffness: number): Beam {
  const none = isotropic(0)
  return {
    ...beam,
    rotor: { speed: 1, gyroscopic: beam.rotor?.gyroscopic ?? true, spinSoftening: false },
    links: beam.links.map((link) => ({
      ...link,
      stiffness: isBearing(link) ? isotropic(stiffness) : none,
      addedMass: none,
    })),
  }
}

/** In a forward whirl at the shaft's own speed the polar inertia P opposes the diametral one: K·x = Ω²·(M − P)·x. */
function forwardCriticals(beam: Beam): number[] {
  const plane = new Vibration(beam, 0)
  if (plane.rigid.length) return []
  const reduction = { modes: 20, damped: false, patterns: [], movingNodes: [], whirling: 2 * mappedModes }
  const reduced = new ReducedBeam(beam, [plane, plane], reduction)
  const { mass, stiffness } = reduced.system
  const size = reduced.size / 2
  const polar = reduced.spins ? reduced.gyroscopic().data : undefined
  const inertia = matrix(size, size)
  for (let i = 0; i < size; i++)
    for (let j = 0; j < size; j++)
      inertia.data[i * size + j] =
        ((i === j ? mass[i] : 0) - (polar?.[i * 2 * size + size + j] ?? 0)) / Math.sqrt(stiffness[i] * stiffness[j])
  const inverses = [...symmetricEigen(inertia).values].reverse()
  return inverses.filter((value) => value > 1e-13 * Math.abs(inverses[0])).map((value) => 1 / Math.sqrt(value))
}

/** The first undamped forward critical speed with a pin in the place of each bearing; NaN where it has none. */
export function rigidCritical(beam: Beam): number {
  const pins = beam.links
    .filter(isBearing)
    .map(({ path, at, node }): Support => ({ path, at, node, clamped: false, motions: [] }))
  const supports = [...beam.supports, ...pins].filter(
    ({ node }, i, all) => all.findIndex((other) => other.node === node) === i,
  )
  return forwardCriticals({ ...onSprings(beam, 0), supports }).at(0) ?? NaN
}

/** The undamped critical speeds over two decades either side of the bearings' stiffness at the `top` speed. */
export function speedMap(top: Beam, beamAt: (speed: number) => Beam, speeds: number[]): AssessmentDetails['map'] {
  const beams = speeds.map(beamAt)
  const bearings = top.links.flatMap((link, i) => {
    const [u, v] = [0, 1].map((k) => Float64Array.from(beams, ({ links }) => links[i].stiffness[k][k]))
    return isBearing(link) ? [{ at: link.at, u, v }] : []
  })
  const own = top.links.filter(isBearing).flatMap(({ stiffness }) => [stiffness[0][0], stiffness[1][1]])
  const decades = own.filter((value) => value > 0).map(Math.log10)
  const [low, high] = [Math.round(Math.min(...decades)) - 2, Math.round(Math.max(...decades)) + 2]
  const steps = Math.min(stepsToADecade * (high - low), 64)
  const stiffness = Float64Array.from(bearings.length ? evenly([low, high], steps) : [], (decade) => 10 ** decade)
  const found = Array.from(stiffness, (value) => forwardCriticals(onSprings(top, value)))
  const criticals = Array.from({ length: mappedModes }, (_, mode) =>
    Float64Array.from(found, (all) => all[mode] ?? NaN),
  )
  return {
    stiffness,
    criticals: criticals.filter((line) => line.some(Number.isFinite)),
    speeds: Float64Array.from(speeds),
    bearings,
  }
}
