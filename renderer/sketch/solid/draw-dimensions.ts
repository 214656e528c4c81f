import { startsWith, type Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import type { Point } from '../../../core/geometry'
import { distance, minus as between, unit } from '../../../core/geometry/segment'
import { namesOf } from '../../document/formulas'
import { samePath, writeAt } from '../../document/paths'
import { leader, linearDimension, type Caption } from '../canvas/dimensions'
import { together, type Drawing, type Size } from '../canvas/drawing'
import { shifted, toScreen, type ScreenPoint, type View } from '../canvas/view'
import type { Sheet } from '../edit/sheet'
import { sizeAt } from '../edit/sizes'
import { fixed, minus, times, toSum, writeSum } from '../edit/sums'
import { layoutOf, type BodyLayout, type Loop, type Side, type Vertex } from './layout'
import { attachmentsOf, solidOf } from './model'
import { polarOf, polarSpot, type Polar } from './polar'
import { axes, writeSpot, type Axis } from './spots'
import { mendArcs, setCoordinate, setRadius, setSpan, setVertex, type Span } from './stretch'
import { stationOn, stepped } from './trace'

interface Context {
  sheet: Sheet
  view: View
}

/** More dimensions of one kind than this would hide the part, so only those with parameters are drawn unasked. */
const fewDimensions = 4

function caption(size: Size, path: Path | undefined, { sheet }: Context, sign = ''): Caption {
  return { text: sign + sheet.show(size.quantity, size.kind), size, path }
}

function spanSize(span: Span, name: string, stem: string, { sheet }: Context): Size {
  const quantity = writeSum(minus(span.far.spot[span.axis], span.near.spot[span.axis]), sheet.unit)
  return { name, stem, quantity, positive: true, set: (draft, typed, now) => setSpan(draft, span, typed, now) }
}

/** Sizes that each can change without changing another: radii, pairs about the origin, or from the first corner. */
function spansOf(loop: Loop, axis: Axis, tolerance: number, areRadii: boolean): Span[] {
  const level = (a: number, b: number): boolean => Math.abs(a - b) <= tolerance
  const corners = loop.sides.flatMap(({ from, to, centre }, i) =>
    !centre && (level(from.at[axis], to.at[axis]) || !loop.sides.at(i - 1)?.centre) ? [from] : [],
  )
  const stations = corners
    .sort((a, b) => (level(a.at[axis], b.at[axis]) ? a.at[1 - axis] - b.at[1 - axis] : a.at[axis] - b.at[axis]))
    .filter((corner, i) => !i || !level(corner.at[axis], corners[i - 1].at[axis]))
  const onAxis = (corner: Vertex): Vertex => ({ ...corner, at: [0, corner.at[1]], spot: [fixed(0), corner.spot[1]] })
  if (areRadii)
    return stations.filter(({ at }) => at[0] > tolerance).map((far) => ({ loop, axis, far, near: onAxis(far) }))
  const isCentred = stations.every((corner, i) => level(corner.at[axis], -stations[stations.length - 1 - i].at[axis]))
  const far = stations.slice(isCentred ? Math.ceil(stations.length / 2) : 1)
  return far.map((corner, i) => ({ loop, axis, far: corner, near: stations[isCentred ? far.length - 1 - i : 0] }))
}

/** Below the body and to its left, the overall size outermost. */
function overallDimensions({ loops: [loop], box, name }: BodyLayout, context: Context): Drawing[] {
  const { sheet, view } = context
  const corner = toScreen(view, [box[0], box[1]])
  return axes.flatMap((axis) => {
    const areRadii = !axis && solidOf(sheet.document).plane === 'axisymmetric'
    const spans = spansOf(loop, axis, layoutOf(sheet).tolerance, areRadii)
    const word = axis ? 'Height' : areRadii ? 'Radius' : 'Width'
    const sizes = spans.map((span, i) => {
      const extent = span.far.at[axis] - span.near.at[axis]
      const isOverall = i === spans.length - 1 && extent >= 0.999 * (box[axis + 2] - box[axis])
      const size = spanSize(
        span,
        `${word}${isOverall ? '' : ` ${i + 1}`} of ${name}`,
        isOverall ? word[0] : word[0].toLowerCase(),
        context,
      )
      return { span, size, shown: isOverall || spans.length <= fewDimensions || namesOf(size.quantity).length }
    })
    return sizes
      .filter(({ shown }) => shown)
      .map(({ span, size }, row) => {
        const features = [toScreen(view, span.near.at), toScreen(view, span.far.at)] as const
        const onLine = ({ sx, sy }: ScreenPoint): ScreenPoint =>
          axis ? { sx: corner.sx - 52 - 22 * row, sy } : { sx, sy: corner.sy + 52 + 22 * row }
        return linearDimension([onLine(features[0]), onLine(features[1])], features, caption(size, undefined, context))
      })
  })
}

function diameterOf({ circle, path, edges }: Loop, context: Context): Drawing[] {
  if (!circle) return []
  const { sheet, view } = context
  const size: Size = {
    name: `Diameter of ${edges[0].names[0] ?? 'the hole'}`,
    stem: 'd',
    positive: true,
    quantity: writeSum(times(circle.radius, 2), sheet.unit),
    set: (draft, typed) => writeAt(draft, [...path, 'circle', 2], writeSum(times(toSum(typed), 0.5), sheet.unit)),
  }
  const tip = stepped(toScreen(view, circle.centre.at), unit([1, -1]), circle.size * view.scale)
  return [leader(tip, -45, caption(size, edges[0].path, context, 'Ø '))]
}

/** Of the fillets and arcs that are `wanted`. Equal fillets of a loop share a dimension until one is selected. */
function radii(
  loop: Loop,
  wanted: (path: Path, quantity: Quantity) => boolean,
  isChosen: (path: Path) => boolean,
  context: Context,
): Drawing[] {
  const { sheet, view } = context
  const seen = new Set<string>()
  return loop.edges.flatMap(({ path, curves: [curve] }) => {
    const side = loop.sides.find((other) => startsWith(path, other.path))
    if (!curve.arc || !side) return []
    const fillet = path.at(-1) === 'fillet' ? side.fillet : undefined
    const quantity = fillet ?? polarOf((side.centre ?? side.from).spot, side.from.spot, sheet).length
    const key = fillet === undefined ? `${quantity} ${side.centre?.at}` : String(fillet)
    if (!isChosen(path) && (seen.has(key) || !wanted(path, quantity))) return []
    seen.add(key)
    const alike = isChosen(path) ? [side] : loop.sides.filter((other) => other.fillet === fillet)
    const set: Size['set'] = (draft, typed, now) =>
      fillet === undefined
        ? setRadius(draft, loop, side, typed, now)
        : alike.forEach((each) => writeAt(draft, [...each.path, 'fillet'], typed))
    const size = {
      name: fillet === undefined ? 'Radius of the arc' : 'Radius of the fillet',
      stem: fillet === undefined ? 'R' : 'r',
      positive: true,
      quantity,
      set,
    }
    const { at, outward } = stationOn(curve, 0.42)
    const sign = fillet !== undefined && alike.length > 1 ? `${alike.length} × R ` : 'R '
    return [
      leader(
        toScreen(view, at),
        (Math.atan2(outward[1], outward[0]) * 180) / Math.PI,
        caption(size, undefined, context, sign),
      ),
    ]
  })
}

/** The length of a straight piece, and the angle of one that slants. */
function sideDimensions(loop: Loop, side: Side, context: Context): Drawing[] {
  const { sheet, view } = context
  const { from, to, path } = side
  const edge = loop.edges.find((other) => samePath(other.path, path))
  if (side.centre || !edge || !distance(from.at, to.at)) return []
  const axis = axes.find((each) => Math.abs(from.at[1 - each] - to.at[1 - each]) <= layoutOf(sheet).tolerance)
  const polar = polarOf(from.spot, to.spot, sheet)
  const setting =
    (key: keyof Polar): Size['set'] =>
    (draft, typed, now) => {
      setVertex(draft, to, polarSpot(from.spot, { ...polar, [key]: typed }, now), now)
      mendArcs(draft, loop, now)
    }
  const [near, far] = [from, to].sort((a, b) => a.at[axis ?? 0] - b.at[axis ?? 0])
  const length: Size =
    axis === undefined
      ? { name: 'Length of the edge', stem: 'L', positive: true, quantity: polar.length, set: setting('length') }
      : spanSize({ loop, axis, near, far }, 'Length of the edge', 'L', context)
  const { outward } = stationOn(edge.curves[0], 0.5)
  const features = [toScreen(view, from.at), toScreen(view, to.at)] as const
  const line = linearDimension(
    [stepped(features[0], outward, -24), stepped(features[1], outward, -24)],
    features,
    caption(length, path, context),
  )
  if (axis !== undefined) return [line]
  const angle: Size = {
    name: 'Angle of the edge',
    stem: 'alpha',
    kind: 'angle',
    quantity: polar.angle,
    set: setting('angle'),
  }
  const place = stepped(stepped(features[0], unit(between(to.at, from.at)), 36), outward, 20)
  return [
    line,
    together({
      labels: [
        { ...caption(angle, path, context, '∠ '), places: [place, shifted(place, 0, -18), shifted(place, 0, 18)] },
      ],
    }),
  ]
}

/** From the axes to a point. */
function positionDimensions(at: Point, path: Path, sizes: Size[], context: Context): Drawing[] {
  const point = toScreen(context.view, at)
  return axes.map((axis) => {
    const foot = toScreen(context.view, axis ? [at[0], 0] : [0, at[1]])
    const aside = (end: ScreenPoint): ScreenPoint => (axis ? shifted(end, 40, 0) : shifted(end, 0, -34))
    const { figures, labels } = linearDimension(
      [aside(foot), aside(point)],
      [foot, point],
      caption(sizes[axis], path, context, `${'xy'[axis]} `),
    )
    const near = axis ? shifted(point, 84, 0) : shifted(point, 0, -48)
    return { figures, labels: labels.map((label) => ({ ...label, places: [...label.places, near] })) }
  })
}

function vertexDimensions(loop: Loop, vertex: Vertex, context: Context): Drawing[] {
  const sizes = axes.map((axis): Size => ({
    name: `Position along ${'xy'[axis]}`,
    stem: 'ab'[axis],
    quantity: writeSpot(vertex.spot, context.sheet)[axis],
    set(draft, typed, now) {
      setCoordinate(draft, vertex, axis, toSum(typed), now)
      mendArcs(draft, loop, now)
    },
  }))
  return positionDimensions(vertex.at, vertex.path, sizes, context)
}

/** Those of the one thing that is selected. */
export function chosenDimensions(chosen: Path, sheet: Sheet, view: View): Drawing {
  const context = { sheet, view }
  const isChosen = (path: Path): boolean => samePath(path, chosen)
  const ofLoops = layoutOf(sheet).loops.flatMap((loop) => [
    ...loop.sides.flatMap((side) => (isChosen(side.path) ? sideDimensions(loop, side, context) : [])),
    ...[...loop.sides.map(({ from }) => from), ...(loop.circle ? [loop.circle.centre] : [])]
      .filter(({ path }) => isChosen(path))
      .flatMap((vertex) => vertexDimensions(loop, vertex, context)),
  ])
  const at = attachmentsOf(sheet.document).find(({ path }) => isChosen(path))?.item.at
  const point = at?.map(sheet.value)
  if (!at || !point?.every(Number.isFinite)) return together(...ofLoops)
  const sizes = axes.map((axis) =>
    sizeAt([...chosen, 'at', axis], at[axis], `Position along ${'xy'[axis]}`, 'ab'[axis], false),
  )
  return together(...positionDimensions([point[0], point[1]], chosen, sizes, context))
}

/** A body's own, when it is alone or selected. Of the others, only sizes with parameters. */
export function standingDimensions(selected: readonly Path[], sheet: Sheet, view: View): Drawing {
  const context = { sheet, view }
  const { bodies } = layoutOf(sheet)
  const isChosen = (path: Path): boolean => selected.some((other) => samePath(other, path))
  const drawings = bodies.flatMap((body) => {
    const inFocus = bodies.length === 1 || selected.some((path) => startsWith(path, ['model', 'bodies', body.index]))
    const rounds = body.edges.filter(({ curves }) => curves[0].arc).length
    const wanted = (path: Path, quantity: Quantity): boolean =>
      isChosen(path) ||
      namesOf(quantity).length > 0 ||
      (inFocus && (rounds <= 2 * fewDimensions || path.at(-1) === 'fillet'))
    const hasDriver = ({ sides }: Loop): boolean => sides.some(({ from }) => from.spot.some(({ terms }) => terms.size))
    return body.loops.flatMap((loop) => [
      ...(loop.circle && wanted(loop.edges[0].path, writeSum(loop.circle.radius, sheet.unit))
        ? diameterOf(loop, context)
        : []),
      ...radii(loop, wanted, isChosen, context),
      ...(!loop.isHole && (inFocus || hasDriver(loop)) ? overallDimensions(body, context) : []),
    ])
  })
  return together(...drawings)
}
