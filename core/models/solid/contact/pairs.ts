import { ProblemList, refuse, type Path } from '../../../common/problems'
import { quote } from '../../../expr/display'
import type { Compiled } from '../../../expr/formula'
import type { Point } from '../../../geometry'
import { distance } from '../../../geometry/segment'
import type { Side } from '../mesh/boundary'
import type { Body, SolidMesh } from '../mesh/join'
import { findEdge, findSides } from '../mesh/places'
import type { SolidContact } from '../schema'
import type { Obstacle } from './details'
import { EdgeFace, isBore, rigidCircle, rigidLine, type Counterface } from './facing'

export interface PairEdge {
  body: Body
  sides: readonly Side[]
}

/** A contact of the case, with its places found in a mesh. */
export interface Pair extends PairEdge {
  name: string
  path: Path
  source: Compiled<SolidContact>
  counterface: Counterface
  /** Absent for a rigid obstacle. */
  other?: PairEdge & { face: EdgeFace }
  obstacle?: Obstacle
  /** Infinite where it is bonded. */
  friction: number
  interference: number
}

export function resolvePairs(
  mesh: SolidMesh,
  contacts: readonly Compiled<SolidContact>[],
  parameters: Float64Array,
): Pair[] {
  const [faults, pairs] = [new ProblemList(), new Array<Pair>()]
  contacts.forEach((contact, k) =>
    faults.attempt(() => {
      const pair = resolve(mesh, contact, ['model', 'contacts', k], parameters)
      if (pairs.some(({ name }) => name === pair.name))
        refuse([...pair.path, 'name'], `Two contacts are named ${quote(pair.name)}. Rename one.`)
      const twin = pairs.find((known) => areTwins(known, pair))
      if (twin) refuse(pair.path, `The contact ${quote(twin.name)} pairs these edges already. Remove one of the two.`)
      pairs.push(pair)
    }),
  )
  faults.throwIfErrors()
  return pairs
}

function overlap(a?: PairEdge, b?: PairEdge): boolean {
  const sides = new Set(a?.sides)
  return !!b?.sides.some((side) => sides.has(side))
}

const areTwins = (a: Pair, b: Pair): boolean =>
  (overlap(a, b) && overlap(a.other, b.other)) || (overlap(a, b.other) && overlap(a.other, b))

function resolve(mesh: SolidMesh, contact: Compiled<SolidContact>, path: Path, parameters: Float64Array): Pair {
  const edgeAt = (key: string, name: string): PairEdge => ({
    sides: findSides(mesh, name, [...path, key]),
    body: findEdge(mesh, name, [...path, key]).body,
  })
  const { name, on, against, bonded } = contact
  const pair = {
    ...edgeAt('on', on),
    name,
    path,
    source: contact,
    friction: bonded ? Infinity : (contact.friction?.value(parameters) ?? 0),
    interference: contact.interference?.value(parameters) ?? 0,
  }
  if (typeof against === 'string') {
    const other = edgeAt('against', against)
    if (overlap(pair, other)) refuse([...path, 'against'], 'An edge cannot touch itself. Choose another edge.')
    const face = new EdgeFace(other.sides.map(({ curve }) => curve))
    return { ...pair, counterface: face, other: { ...other, face } }
  }
  const [x, y, ...rest] = ('line' in against ? against.line : against.circle).map((part) => part.value(parameters))
  const boundary = pair.body.boundary.map(({ curve }) => curve)
  const sizes = Float64Array.of(x, y, ...rest)
  if ('circle' in against) {
    const shape = isBore([x, y], rest[0], boundary) ? 'bore' : 'pin'
    return { ...pair, counterface: rigidCircle([x, y], rest[0], boundary), obstacle: { shape, sizes } }
  }
  const to: Point = [rest[0], rest[1]]
  if (!(distance([x, y], to) > 1e-9 * pair.body.size))
    refuse([...path, 'against', 'line'], 'The two points of this line are the same. Move one.', { at: to })
  return { ...pair, counterface: rigidLine([x, y], to), obstacle: { shape: 'line', sizes } }
}

export const arePaired = (pairs: readonly Pair[], a: Body, b: Body): boolean =>
  pairs.some(({ body, other }) => (body === a && other?.body === b) || (body === b && other?.body === a))
