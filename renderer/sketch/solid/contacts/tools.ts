import { formatInUnit } from '../../../../core/expr/display'
import { closestOn, type Point } from '../../../../core/geometry'
import { dot, minus } from '../../../../core/geometry/segment'
import { outwardOn } from '../../../../core/models/solid/contact/facing'
import type { Figure } from '../../canvas/drawing'
import type { Board, Gesture, Proposal, Tool } from '../../canvas/editor'
import { layoutOf, type Edge } from '../layout'
import { polarSpot } from '../polar'
import { pickOf } from '../snapping'
import { spotOf, writeSpot } from '../spots'
import { centreAndRim } from '../tools/forms'
import { coordinates, twoPoints } from '../tools/picking'
import { trace } from '../trace'
import { obstacleFigure } from './draw'
import { distanceTo, pairsOf, type Obstacle, type Rigid } from './layout'
import { pairEdges, pairWithRigid, placeRigid } from './pairing'

const orDrawFirst = (board: Board, hint: string): string =>
  layoutOf(board.sheet).edges.length
    ? hint
    : 'Draw a body first: an obstacle belongs to a contact with one of its edges.'

function rigidLines(board: Board): Gesture {
  return twoPoints(board, {
    hints: [
      orDrawFirst(board, 'Click a point of the line, or type x and y. It pairs with the nearest edge that faces it.'),
      orDrawFirst(board, 'Click a second point, or type the angle. The hatched side is solid.'),
    ],
    propose: (from, to) =>
      placeRigid({ line: [...writeSpot(from.spot, board.sheet), ...writeSpot(to.spot, board.sheet)] }, board.sheet),
    typing(from, to) {
      const [x, y] = minus(to.at, from.at)
      return {
        questions: [{ name: 'Angle', quantity: formatInUnit(Math.atan2(y, x), 'deg'), kind: 'angle' }],
        spot: ([angle]) => polarSpot(from.spot, { length: board.sheet.write(20 * board.step), angle }, board.sheet),
      }
    },
  })
}

function rigidCircles(board: Board): Gesture {
  const hints: [string, string] = [
    orDrawFirst(board, 'Click the centre, or type x and y. It is a pin, or a bore if it is drawn around a body.'),
    orDrawFirst(board, 'Click a point of the rim, or type the diameter. It pairs with the nearest edge that faces it.'),
  ]
  return centreAndRim(board, hints, (circle) => placeRigid({ circle }, board.sheet))
}

type Side = { edge: Edge } | { rigid: Rigid; obstacle: Obstacle }

/** Of two edges in one place, that of the body which the point is in comes first. */
function remoteness({ curves }: Edge, point: Point): number {
  return Math.min(
    ...curves.map((curve) => {
      const foot = closestOn(curve, point)
      return foot.distance * (dot(minus(point, foot.point), outwardOn(curve, foot.t)) > 0 ? 1.001 : 1)
    }),
  )
}

/** What a click means: never the body of the `first` side again, nor a second obstacle. */
function sideNear(point: Point, { sheet, reach }: Board, first?: Side): Side | undefined {
  const edges = layoutOf(sheet)
    .edges.filter(({ body }) => !(first && 'edge' in first && first.edge.body === body))
    .map((edge) => ({ side: { edge }, miss: remoteness(edge, point) }))
  const obstacles = (first && 'rigid' in first ? [] : pairsOf(sheet)).flatMap(({ obstacle, contact: { against } }) =>
    obstacle && typeof against !== 'string'
      ? [{ side: { rigid: against, obstacle }, miss: 1.002 * distanceTo(obstacle, point) }]
      : [],
  )
  return [...edges, ...obstacles]
    .filter(({ miss }) => miss <= 2 * reach)
    .sort((a, b) => a.miss - b.miss)
    .at(0)?.side
}

function pairing(board: Board): Gesture {
  let first: Side | undefined
  const marked = (side: Side): Figure =>
    'edge' in side
      ? { strokes: [{ ink: 'paired', d: trace(side.edge.curves, board.view) }] }
      : obstacleFigure(side.obstacle, board.view)

  function propose(second?: Side): Proposal {
    const sides = [first, second].filter((side) => side !== undefined)
    const [a, b] = sides.toSorted((one, other) => Number('rigid' in one) - Number('rigid' in other))
    if (!b || !('edge' in a)) return { marks: { figures: sides.map(marked) } }
    return 'edge' in b ? pairEdges(a.edge, b.edge, board.sheet) : pairWithRigid(a.edge, b.rigid, board.sheet)
  }

  function choose(point: Point, again = false): void {
    const side = sideNear(point, board, first)
    if (!first || !side) {
      first ??= side
      return board.show(propose())
    }
    board.commit(propose(side))
    first = undefined
    if (!again) board.done()
  }

  return {
    hint: () =>
      first
        ? 'Click the edge of another body, or an obstacle, that it presses on. Where two edges coincide, click there again.'
        : 'Click an edge or an obstacle, or type a point of it.',
    move: ({ at }) => board.show(propose(sideNear(at, board, first))),
    release: ({ at, shift }) => choose(at, shift),
    prompt: () => ({
      questions: coordinates(board).questions,
      accept: (xy) => choose(pickOf(spotOf(xy), board.sheet).at),
    }),
    cancel() {
      const started = Boolean(first)
      first = undefined
      return started
    },
  }
}

const group = 'contacts'

export const contactTools: Tool[] = [
  {
    group,
    label: 'Rigid line',
    key: 'I',
    icon: 'M2 13L18 7M5 12l-1 4.5M9 10.5L8 15M13 9l-1 4.5M17 7.5L16 12',
    start: rigidLines,
  },
  {
    group,
    label: 'Rigid circle',
    key: 'U',
    icon: 'M3 10a7 7 0 1 0 14 0a7 7 0 1 0-14 0M3.5 12L12 3.5M5 15L15 5M8 16.5L16.5 8',
    start: rigidCircles,
  },
  {
    group,
    label: 'Contact',
    key: 'K',
    icon: 'M2.5 4a7.5 7.5 0 0 0 15 0M2 14h16v3.5M2 14v3.5M10 10V4M8 6l2-2 2 2',
    start: pairing,
  },
]
