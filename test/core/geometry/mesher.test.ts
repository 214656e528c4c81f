import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import type { InputError } from '../../../core/common/problems'
import {
  meshQuality,
  meshRectangle,
  meshRegion,
  regionArea,
  type BodyMesh,
  type Piece,
  type Point,
  type Region,
  type Sizing,
} from '../../../core/geometry'
import { apart, audit, nodeAt, triangles } from './audit'
import { box, placement, plate, polygon, randomRegion } from './shapes'

const square = { outline: box(0, 0, 1, 1) }

function expectSound(region: Region, sizing: Sizing): BodyMesh {
  const mesh = meshRegion(region, sizing)
  const { inverted, smallestAngle, area, perimeter, unusedNodes } = audit(region, mesh)
  expect({ inverted, unusedNodes }).toEqual({ inverted: 0, unusedNodes: 0 })
  expect(smallestAngle).toBeGreaterThan(28)
  expect(Math.abs(area / regionArea(region) - 1)).toBeLessThan(1e-4)
  expect(perimeter).toBeGreaterThan(0.99)
  expect(perimeter).toBeLessThan(1 + 1e-9)
  return mesh
}

/** The lengths of the sides whose middles pass the test. */
function sideLengths(mesh: BodyMesh, isWanted: (middle: Point) => boolean = () => true): number[] {
  return triangles(mesh).flatMap((nodes) =>
    [0, 1, 2].flatMap((k) =>
      isWanted(nodeAt(mesh, nodes[3 + k])) ? [apart(nodeAt(mesh, nodes[k]), nodeAt(mesh, nodes[(k + 1) % 3]))] : [],
    ),
  )
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length

/** The greatest ratio between the sizes of two elements that share a node. */
function steepest(mesh: BodyMesh): number {
  const around = new Map<number, number[]>()
  const lengths = sideLengths(mesh)
  triangles(mesh).forEach((nodes, e) => {
    for (const node of nodes) around.set(node, [...(around.get(node) ?? []), mean(lengths.slice(3 * e, 3 * e + 3))])
  })
  return Math.max(...[...around.values()].map((sizes) => Math.max(...sizes) / Math.min(...sizes)))
}

function refusal(work: () => unknown) {
  try {
    work()
  } catch (error) {
    return (error as InputError).problems[0]
  }
  throw new Error('Nothing was refused.')
}

describe('sizes', () => {
  it('makes nearly equilateral elements of the size asked', () => {
    const mesh = expectSound(plate, { size: 0.1 })
    const { smallestAngle, histogram, elements } = meshQuality(mesh)
    expect(mean(sideLengths(mesh)) / 0.1).toBeCloseTo(1, 1)
    expect(smallestAngle).toBeGreaterThan(35)
    expect(histogram.slice(10).reduce((a, b) => a + b) / elements).toBeGreaterThan(0.8)
  })

  it('grades gently from a refined edge and from a disc', () => {
    const mesh = expectSound(plate, {
      size: 0.4,
      refine: [
        { on: 'hole', size: 0.03 },
        { at: [3, 0], radius: 0.05, size: 0.005 },
      ],
    })
    expect(Math.PI / mesh.edges.get('hole')!.elements.length / 0.03).toBeCloseTo(1, 1)
    expect(mean(sideLengths(mesh, (middle) => apart(middle, [3, 0]) < 0.05)) / 0.005).toBeCloseTo(1, 0.7)
    expect(mean(sideLengths(mesh, ([x]) => x < -3))).toBeGreaterThan(0.33)
    expect(steepest(mesh)).toBeLessThan(2.5)
  })

  it('refines a narrow ligament, and only there', () => {
    const mesh = expectSound({ ...square, holes: [{ circle: [0.5, 0.2001, 0.2] }] }, { size: 0.2 })
    expect(Math.max(...sideLengths(mesh, (middle) => apart(middle, [0.5, 0]) < 1e-3))).toBeLessThan(1e-4)
    expect(meshQuality(mesh).elements).toBeLessThan(5000)
  })

  it.each<[string, Point]>([
    ['a corner', [0, 0]],
    ['a side', [0.37, 0]],
    ['an inner point', [0.37, 0.61]],
  ])('follows a size function down to a millionth at %s', (_, place) => {
    const mesh = expectSound(square, { size: 0.2, sizeAt: (x, y) => 1e-6 + 0.3 * apart([x, y], place) })
    expect(Math.max(...sideLengths(mesh, (middle) => apart(middle, place) < 2e-6).concat(0))).toBeLessThan(3e-6)
    expect(Math.min(...sideLengths(mesh))).toBeLessThan(2e-6)
    expect(meshQuality(mesh).elements).toBeLessThan(4000)
  })

  it('grades a size function that jumps', () => {
    const mesh = expectSound(square, { size: 0.3, sizeAt: (x) => (x < 0.2 ? 0.015 : NaN) })
    expect(mean(sideLengths(mesh, ([x]) => x < 0.19)) / 0.015).toBeCloseTo(1, 0.7)
    expect(steepest(mesh)).toBeLessThan(2.5)
  })

  it('puts corner nodes at the points asked for', () => {
    const points: Point[] = [
      [1.234, 0.2],
      [1.235, 0.2],
      [0.3, 0.4],
      [2.123, 1],
      [3, 0.999],
      [4, 1],
    ]
    const mesh = expectSound(plate, { size: 0.4, points: [...points, [9, 9], [0, 0]] })
    const corners = triangles(mesh).flatMap((nodes) => nodes.slice(0, 3).map((node) => nodeAt(mesh, node)))
    for (const point of points) expect(corners.some((corner) => apart(corner, point) < 1e-14)).toBe(true)
  })
})

describe('boundaries', () => {
  it('puts all nodes of a hole on its circle', () => {
    const mesh = meshRegion(plate, { size: 1 })
    const { nodes } = mesh.edges.get('hole')!
    expect(nodes).toHaveLength(3 * 24)
    for (const node of nodes) expect(Math.hypot(...nodeAt(mesh, node))).toBeCloseTo(0.5, 14)
  })

  it.each([
    [1, 2],
    [2, 4],
  ] as const)('converges in area with order %i at the rate %i', (order, rate) => {
    const error = (size: number) =>
      meshQuality(meshRegion(plate, { size: 1, order, refine: [{ on: 'hole', size }] })).area - regionArea(plate)
    expect(Math.log2(error(Math.PI / 64) / error(Math.PI / 128))).toBeCloseTo(rate, 1)
  })

  it('runs edges with the body on their left, along their own elements', () => {
    const meshes = [
      meshRegion(
        { outline: box(0, 1, 3, 0), holes: [{ circle: [1, 0.5, 0.2], name: 'hole' }] },
        { size: 0.3, order: 1 },
      ),
      meshRectangle([3, 1, 0, 0], [4, 3]),
    ]
    for (const mesh of meshes) {
      const width = mesh.blocks[0].type === 'tri3' ? 3 : 4
      let enclosed = 0
      for (const { nodes, elements } of mesh.edges.values()) {
        elements.forEach((element, k) => {
          const own = mesh.blocks[0].nodes.subarray(width * element, width * (element + 1))
          expect(own[(own.indexOf(nodes[2 * k]) + 1) % width]).toBe(nodes[2 * k + 1])
          const [a, b] = [nodeAt(mesh, nodes[2 * k]), nodeAt(mesh, nodes[2 * k + 1])]
          enclosed += (a[0] * b[1] - a[1] * b[0]) / 2
        })
      }
      expect(enclosed).toBeCloseTo(meshQuality(mesh).area, 12)
    }
  })
})

describe('awkward shapes', () => {
  const ring = (radius: number, angle: number): Point => [radius * Math.cos(angle), radius * Math.sin(angle)]
  const curvedSlit: Piece[] = [
    { from: ring(0.3, 0.2), centre: [0, 0] },
    { from: ring(0.3, 1.4) },
    { from: ring(0.30001, 1.4), centre: [0, 0] },
    { from: ring(0.30001, 0.2) },
  ]
  it.each<[string, Region]>([
    ['a needle of 0.1°', { outline: polygon([0, 0], [1, 0], ring(0.9, Math.PI / 1800)) }],
    ['a flat sliver', { outline: polygon([0, 0], [1, 0], [0.4, 0.002]) }],
    ['a thin strip', { outline: box(0, 0, 1, 0.002) }],
    ['a crack', { outline: polygon([0, 0], [1, 0], [1, 0.5], [0.4, 0.5], [1, 0.500001], [1, 1], [0, 1]) }],
    ['a piece of a millionth', { outline: polygon([0, 0], [1, 0], [1, 1], [1e-6, 1], [0, 1 - 1e-6]) }],
    [
      'cusps between lines and an arc',
      { outline: [{ from: [0, 0] }, { from: [1, 0], centre: [1, 1] }, { from: [0, 1] }] },
    ],
    [
      'a horn between tangent arcs',
      { outline: [{ from: [0, 0], centre: [0, 1] }, { from: [1, 1] }, { from: [0.9, 0.9], centre: [0, 0.9] }] },
    ],
    [
      'a crescent',
      {
        outline: [
          { from: [1, 0], centre: [0, -0.1] },
          { from: [-1, 0], centre: [0, -0.15] },
        ],
      },
    ],
    [
      'a lens',
      {
        outline: [
          { from: [1, 0], centre: [0, -30] },
          { from: [-1, 0], centre: [0, 30] },
        ],
      },
    ],
    [
      'a thin ring',
      {
        outline: [
          { from: [1, 0], centre: [0, 0] },
          { from: [-1, 0], centre: [0, 0] },
        ],
        holes: [{ circle: [0, 0, 0.99] }],
      },
    ],
    ['a curved slit', { outline: box(-1, -1, 1, 1), holes: [{ outline: curvedSlit }] }],
    [
      'a horn-shaped hole',
      {
        outline: box(-1, -1, 2, 2),
        holes: [
          { outline: [{ from: [0, 0], centre: [0, 1] }, { from: [1, 1] }, { from: [0.9, 0.9], centre: [0, 0.9] }] },
        ],
      },
    ],
    ['a pinhole', { ...square, holes: [{ circle: [0.5, 0.5, 1e-5] }] }],
    ['a body far from the origin', placement(1, 1, [1e6, -3e6]).region(plate)],
  ])('meshes %s', (_, region) => {
    expectSound(region, { size: 10 })
    expectSound(region, { size: 0.1 })
  })

  it('meshes seeded random outlines', { timeout: 60_000 }, () => {
    for (let seed = 0; seed < 40; seed++) expectSound(randomRegion(seed), { size: [5, 0.3, 0.1][seed % 3] })
  })
})

it('gives the same mesh when a body is turned, moved and scaled', { timeout: 60_000 }, () => {
  const symmetric = fc.constantFrom(plate, square, {
    outline: box(0, 0, 1, 1).map((piece) => ({ ...piece, fillet: 0.25 })),
  })
  const regions = fc.oneof(symmetric, fc.nat(1000).map(randomRegion))
  const property = fc.property(
    regions,
    fc.nat(359),
    fc.constantFrom(1e-6, 1e-3, 1 / 25.4, 1e3),
    fc.nat(100),
    (region, degrees, scale, shift) => {
      const moved = placement((degrees * Math.PI) / 180, scale, [shift * scale, -scale])
      const sizing = (at: Point, unit: number): Sizing => ({
        size: 0.25 * unit,
        refine: [
          { on: 'side1', size: 0.05 * unit },
          { at, radius: 0.1 * unit, size: 0.04 * unit },
        ],
      })
      const [before, after] = [
        meshRegion(region, sizing([0, 0], 1)),
        meshRegion(moved.region(region), sizing(moved.point([0, 0]), scale)),
      ]
      expect(after.blocks[0].nodes.join()).toBe(before.blocks[0].nodes.join())
      const gaps = Array.from(before.blocks[0].nodes, (node) =>
        apart(moved.point(nodeAt(before, node)), nodeAt(after, node)),
      )
      expect(gaps.reduce((a, b) => Math.max(a, b)) / scale).toBeLessThan(1e-9)
    },
  )
  fc.assert(property, { seed: 1, numRuns: 25 })
})

describe('refusals', () => {
  it.each<[Partial<Sizing>, RegExp, unknown[]]>([
    [{ size: 0 }, /above zero/, ['size']],
    [{ size: 1e-4 }, /about 3,500,000,000 elements/, ['size']],
    [{ size: 1e-200 }, /limit is 2,000,000/, ['size']],
    [{ refine: [{ on: 'hoel', size: 0.1 }] }, /Did you mean "hole"/, ['refine', 0, 'on']],
    [{ refine: [{ on: 'hole', size: 2e-6 }] }, /limit/, ['refine', 0, 'size']],
    [{ refine: [{ at: [2, 0], radius: 0.5, size: 1e-4 }] }, /limit/, ['refine', 0, 'size']],
    [{ refine: [{ at: [2, 0], radius: 0, size: 1e-12 }] }, /Check its unit/, ['refine', 0, 'size']],
    [{ sizeAt: () => 1e-4 }, /would have about/, []],
    [{ sizeAt: (x) => (x > 3.8 ? 0.005 : 1), maxElements: 5000 }, /limit of 5,000/, []],
  ])('refuses %o', (sizing, message, path) => {
    expect(refusal(() => meshRegion(plate, { size: 1, ...sizing }, ['body']))).toMatchObject({
      message: expect.stringMatching(message),
      path: ['body', 'mesh', ...path],
    })
  })

  it('refuses a hair-thin body, with its place', () => {
    const { message, at } = refusal(() => meshRegion({ outline: box(0, 0, 1, 3e-7) }, { size: 1 }))
    expect(message).toMatch(/thin parts/)
    expect(at![1]).toBeLessThan(1e-6)
  })

  it('refuses a hair-thin needle at its tip', () => {
    const { at } = refusal(() => meshRegion({ outline: polygon([0, 0], [1, 0], [1, 5e-7]) }, { size: 1 }))
    expect(at).toEqual([0, 0])
  })

  it('refuses a rectangle without area, or with odd divisions', () => {
    expect(refusal(() => meshRectangle([0, 0, 1, 0], [1, 1])).path).toEqual(['rectangle'])
    expect(refusal(() => meshRectangle([0, 0, 1, 1], [1.5, 1])).message).toMatch(/whole numbers/)
    expect(refusal(() => meshRectangle([0, 0, 1, 1], [1e5, 1e5])).message).toMatch(/limit/)
  })
})

it('finds the worst element', () => {
  const coordinates = Float64Array.of(0, 0, 1, 0, 0, 1, 5, 0)
  const quality = meshQuality({ coordinates, blocks: [{ type: 'tri3', nodes: Int32Array.of(0, 1, 2, 1, 3, 2) }] })
  expect(quality).toMatchObject({ nodes: 4, elements: 2, area: 2.5, worst: { element: 1, at: [2, 1 / 3] } })
  expect(quality.smallestAngle).toBeCloseTo((Math.atan(1 / 5) * 180) / Math.PI, 10)
  expect([quality.histogram[2], quality.histogram[9]]).toEqual([1, 1])
})
