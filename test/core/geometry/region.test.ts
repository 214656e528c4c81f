import { describe, expect, it } from 'vitest'
import {
  intersections,
  outlineCurves,
  regionArea,
  regionLoops,
  segmentOf,
  tangentOn,
  type Piece,
  type Region,
} from '../../../core/geometry'
import { loopsContain } from '../../../core/geometry/region'
import { boxOf } from '../../../core/geometry/segment'
import { checkRegion, box, placement, plate, polygon } from './shapes'

const { PI, SQRT2 } = Math
const square = box(0, 0, 2, 2)
const rounded = (pieces: Piece[], fillet: number) => pieces.map((piece) => ({ ...piece, fillet }))
const halfDisc: Piece[] = [{ from: [1, 0], centre: [0, 0] }, { from: [-1, 0] }]

describe('measures', () => {
  it('gives the area of arcs and holes, either way round', () => {
    expect(regionArea(plate)).toBeCloseTo(16 - PI / 4, 12)
    expect(regionArea({ outline: square.toReversed(), holes: [{ outline: box(0.5, 0.5, 1, 1) }] })).toBeCloseTo(
      3.75,
      12,
    )
  })

  it('takes a half circle anticlockwise, however it is turned', () => {
    for (let angle = 0; angle < 7; angle += 0.1) {
      const { region, point } = placement(angle, 3, [100, 7])
      expect(loopsContain(regionLoops(region({ outline: halfDisc })), point([0, 0.5]))).toBe(true)
    }
  })

  it('bounds the bulge of an arc', () => {
    expect(boxOf(regionLoops({ outline: halfDisc })[0]).map((value) => +value.toFixed(12) + 0)).toEqual([-1, 0, 1, 1])
  })

  it('knows the inside, on chords too', () => {
    const inside = (x: number, y: number) => loopsContain(regionLoops(plate), [x, y])
    expect([inside(0, 0), inside(0.25, 0.25), inside(0.35, 0.35), inside(5, 0)]).toEqual([false, false, false, false])
    expect(inside(0.36, 0.36)).toBe(true)
  })

  it('intersects lines and arcs', () => {
    const arc = segmentOf([1, 0], [-1, 0], PI)
    const xs = (other: typeof arc) =>
      intersections(arc, other)
        .map(([x]) => +x.toFixed(9) + 0)
        .sort()
    expect(xs(segmentOf([-2, 0.6], [2, 0.6]))).toEqual([-0.8, 0.8])
    expect(xs(segmentOf([-2, 1], [3, 1]))).toEqual([0])
    expect(xs(segmentOf([-2, -0.6], [2, -0.6]))).toEqual([])
    expect(xs(segmentOf([2, 0], [0, 0], PI))).toEqual([0.5])
  })
})

describe('fillets', () => {
  it('rounds outer and inner corners', () => {
    expect(regionArea({ outline: rounded(square, 0.5) })).toBeCloseTo(3 + PI / 4, 12)
    const ell = polygon([0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2])
    ell[3] = { ...ell[3], fillet: 0.5, filletName: 'throat' }
    expect(regionArea({ outline: ell })).toBeCloseTo(3.25 - PI / 16, 12)
    expect(outlineCurves(ell)[3]).toMatchObject({ names: ['throat'], path: ['outline', 3, 'fillet'] })
  })

  it('may use up the pieces between', () => {
    expect(regionLoops({ outline: rounded(square, 1) })[0]).toHaveLength(4)
    expect(regionArea({ outline: rounded(square, 1) })).toBeCloseTo(PI, 12)
  })

  it.each([
    ['a line and an arc', halfDisc],
    [
      'two arcs',
      [
        { from: [1, 0], centre: [0, -1] },
        { from: [-1, 0], centre: [0, 1] },
      ] as Piece[],
    ],
  ])('is tangent between %s', (_, pieces) => {
    const [loop] = regionLoops({ outline: rounded(pieces, 0.2) })
    expect(loop[0].arc!.radius).toBeCloseTo(0.2, 12)
    loop.forEach((curve, i) => {
      const [a, b] = [tangentOn(loop.at(i - 1)!, 1), tangentOn(curve, 0)]
      expect(Math.hypot(a[0] - b[0], a[1] - b[1])).toBeLessThan(1e-12)
    })
  })

  it('leaves a fillet that does not fit out of the drawing', () => {
    expect(outlineCurves(rounded(square, 5))).toHaveLength(4)
  })
})

describe('faults', () => {
  const holed = (...circles: [number, number, number][]): Region => ({
    outline: square,
    holes: circles.map((circle) => ({ circle })),
  })
  const bitten = (centreY: number): Piece[] => [
    { from: [0, 0] },
    { from: [4, 0] },
    { from: [4, 1], centre: [2, centreY] },
    { from: [0, 1] },
  ]
  it.each<[string, Region, RegExp, unknown[], number[]?]>([
    ['too few pieces', { outline: square.slice(0, 2) }, /encloses nothing/, ['outline']],
    ['no pieces', { outline: [] }, /encloses nothing/, ['outline']],
    ['a repeated point', { outline: [...square, square[0]] }, /no length/, ['outline', 4], [0, 0]],
    ['a number that is not finite', { outline: polygon([0, 0], [1, 0], [NaN, 1]) }, /not finite/, ['outline', 2]],
    [
      'an uneven arc',
      { outline: [{ from: [1, 0], centre: [0.1, 0] }, { from: [-1, 0] }] },
      /0.9 and 1.1/,
      ['outline', 0, 'centre'],
    ],
    ['a bow tie', { outline: polygon([0, 0], [2, 2], [2, 0], [0, 2]) }, /meets "side0"/, ['outline', 2], [1, 1]],
    ['a flat triangle', { outline: polygon([0, 0], [2, 0], [1, 0]) }, /touches itself/, ['outline', 1], [1, 0]],
    [
      'a corner on a side',
      { outline: polygon([0, 0], [4, 0], [4, 2], [2, 0], [0, 2]) },
      /touches itself/,
      ['outline', 2],
      [2, 0],
    ],
    ['an arc that grazes a side', { outline: bitten(2.5) }, /touches itself/, ['outline', 2], [2, 0]],
    [
      'an arc drawn there and back',
      {
        outline: [
          { from: [1, 0], centre: [0, 0] },
          { from: [0, 1], centre: [0, 0] },
        ],
      },
      /touches itself/,
      ['outline', 1],
    ],
    [
      'an arc that cuts its neighbour',
      { outline: [{ from: [0, 0] }, { from: [4, 0], centre: [3, 1] }, { from: [3 - SQRT2, 1] }] },
      /touches itself/,
      ['outline', 1],
      [2, 0],
    ],
    ['a hole outside', holed([5, 5, 1]), /outside/, ['holes', 0]],
    ['a hole around the body', holed([1, 1, 5]), /outside/, ['holes', 0]],
    ['a hole that touches the outline', holed([1, 0.5, 0.5]), /the outline at "side0"/, ['holes', 0], [1, 0]],
    ['holes that touch', holed([0.6, 1, 0.4], [1.3, 1, 0.3]), /the hole 0/, ['holes', 1], [1, 1]],
    ['a hole in a hole', holed([1, 1, 0.5], [1, 1, 0.2]), /inside another/, ['holes', 1]],
    ['a hole without a radius', holed([1, 1, 0]), /above zero/, ['holes', 0, 'circle']],
    ['a fillet too large', { outline: rounded(square, 3) }, /does not fit/, ['outline', 0, 'fillet'], [0, 0]],
    ['fillets that overlap', { outline: rounded(square, 1.2) }, /overlaps/, ['outline', 0, 'fillet']],
  ])('names %s', (_, region, message, path, at) => {
    const [fault] = checkRegion(region, ['body'])
    expect(fault.message).toMatch(message)
    expect(fault.path).toEqual(['body', ...path])
    at?.forEach((value, axis) => expect(fault.at![axis]).toBeCloseTo(value, 6))
  })

  it('passes near misses, and rounded ends of arcs', () => {
    expect(checkRegion({ outline: bitten(2.5001) })).toEqual([])
    expect(checkRegion(holed([1, 0.5, 0.49999]))).toEqual([])
    expect(
      checkRegion({ outline: [{ from: [0, 0] }, { from: [100, 0], centre: [0, 0] }, { from: [70.71, 70.71] }] }),
    ).toEqual([])
  })
})
