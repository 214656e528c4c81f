import { ProblemList } from '../../../core/common/problems'
import { seededRandom } from '../../../core/common/random'
import { regionLoops, type Hole, type Piece, type Point, type Region } from '../../../core/geometry'

export function checkRegion(region: Region, path = []) {
  const faults = new ProblemList()
  faults.attempt(() => regionLoops(region, path))
  return faults.problems
}

export const polygon = (...points: Point[]): Piece[] => points.map((from, i) => ({ from, name: `side${i}` }))

export const box = (x0: number, y0: number, x1: number, y1: number): Piece[] =>
  polygon([x0, y0], [x1, y0], [x1, y1], [x0, y1])

export const plate: Region = { outline: box(-4, -1, 4, 1), holes: [{ circle: [0, 0, 0.5], name: 'hole' }] }

/** Turns, scales and then shifts. */
export function placement(angle: number, scale: number, [dx, dy]: Point) {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)]
  const point = ([x, y]: Point): Point => [cos * x - sin * y + dx, sin * x + cos * y + dy]
  const pieces = (outline: readonly Piece[]): Piece[] =>
    outline.map((piece) => ({
      ...piece,
      from: point(piece.from),
      centre: piece.centre && point(piece.centre),
      fillet: piece.fillet && scale * piece.fillet,
    }))
  const hole = ({ name, outline, circle }: Hole): Hole =>
    outline
      ? { name, outline: pieces(outline) }
      : { name, circle: [...point([circle[0], circle[1]]), scale * circle[2]] }
  return {
    point,
    region: ({ outline, holes }: Region): Region => ({ outline: pieces(outline), holes: holes?.map(hole) }),
  }
}

/** A star with arcs, fillets, needles, cracks and tiny pieces. It may cross itself. */
function star(random: () => number, [x, y]: Point, radius: number): Piece[] {
  const count = 3 + Math.floor(random() * 9)
  const points: Point[] = []
  const polar = (angle: number, reach: number) =>
    points.push([x + reach * Math.cos(angle), y + reach * Math.sin(angle)])
  for (let k = 0; k < count; k++) {
    const [angle, reach] = [(2 * Math.PI * (k + 0.7 * random())) / count, radius * (0.25 + 0.75 * random())]
    const [kind, narrow] = [random(), 10 ** (-1 - 2 * random())]
    polar(angle, reach)
    if (kind < 0.2) polar(angle + narrow / 2, reach * (kind < 0.1 ? 1.8 : 0.3))
    if (kind < 0.3) polar(angle + narrow, reach)
  }
  if (random() < 0.5) points.reverse()
  return points.map((from, i) => {
    const to = points[(i + 1) % points.length]
    const [kind, height] = [random(), (random() < 0.5 ? -1 : 1) * (0.05 + 3 * random())]
    const centre: Point = [
      (from[0] + to[0]) / 2 - height * (to[1] - from[1]),
      (from[1] + to[1]) / 2 + height * (to[0] - from[0]),
    ]
    return {
      from,
      name: `side${i}`,
      ...(kind < 0.3 ? { centre } : kind < 0.4 ? { fillet: 0.05 * radius * random() } : {}),
    }
  })
}

export function randomRegion(seed: number): Region {
  const random = seededRandom(seed)
  const isSound = (region: Region) => checkRegion(region).length === 0
  let outline = star(random, [0, 0], 1)
  while (!isSound({ outline })) outline = star(random, [0, 0], 1)
  const holes: Hole[] = []
  for (let attempt = 0; attempt < 8; attempt++) {
    const [x, y, radius] = [random() - 0.5, random() - 0.5, 0.3 * random() ** 2 + 1e-3]
    const hole: Hole = random() < 0.6 ? { circle: [x, y, radius] } : { outline: star(random, [x, y], radius) }
    if (isSound({ outline, holes: [...holes, hole] })) holes.push({ ...hole, name: `hole${holes.length}` })
  }
  return { outline, holes }
}
