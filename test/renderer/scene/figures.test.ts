import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import type { BeamMesh, BeamPart, ElementType, PlaneMesh } from '../../../core/common/mesh'
import { referenceElements } from '../../../core/models/solid/reference'
import { Centreline } from '../../../renderer/scene/beam/centreline'
import { beamFigure } from '../../../renderer/scene/beam/figure'
import { placed, type Figure, type Vector } from '../../../renderer/scene/figure'
import { pick, type Sight } from '../../../renderer/scene/pick'
import { planeFigure } from '../../../renderer/scene/plane/figure'

const x = Float64Array.from({ length: 41 }, (_, i) => i / 20)
const beam = (...parts: BeamPart[]): BeamMesh => ({ kind: 'beam', x, parts })
const stretch = (shape: 'round' | 'rectangle' | 'unspecified', ...sizes: number[]): BeamPart => ({
  role: 'segment',
  path: [],
  shape,
  points: [0, 40],
  sizes: Float64Array.from(sizes),
})
const fromFront = (x: number, y: number): Sight => ({
  origin: [x, y, 10],
  right: [1, 0, 0],
  up: [0, 1, 0],
  forward: [0, 0, -1],
})

function area({ surfaces }: Figure) {
  let sum = 0
  for (const { triangles, positions, placements } of surfaces)
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => positions.subarray(3 * triangles[i + k]))
      const [p, q] = [b, c].map((point) => [0, 1, 2].map((k) => point[k] - a[k]))
      const cross = [0, 1, 2].map((k) => p[(k + 1) % 3] * q[(k + 2) % 3] - p[(k + 2) % 3] * q[(k + 1) % 3])
      sum += (placements.length * Math.hypot(...cross)) / 2
    }
  return sum
}

describe('a beam', () => {
  test('has the surface of a cone, a box and the three plates of an I', () => {
    const cone = { ...stretch('round', 0.2, 0), endSizes: Float64Array.of(0.1, 0) }
    expect(area(beamFigure(beam(cone))) / (Math.PI * (0.3 + 0.1 ** 2 + 0.05 ** 2))).toBeCloseTo(1, 2)
    const walled = (shape) => area(beamFigure(beam(stretch(shape, 0.4, 0.2, 0.05, 0.02))))
    expect(walled('box')).toBeCloseTo(2 * (1.2 + 0.92) + 2 * (0.08 - 0.048), 5)
    expect(walled('I')).toBeCloseTo(2 * (2 * 0.5 + 0.64) + 2 * (0.02 + 0.006), 5)
  })

  test('has the surface of its true section', () => {
    expect(area(beamFigure(beam(stretch('rectangle', 0.1, 0.3))))).toBeCloseTo(2 * 0.8 + 2 * 0.03, 5)
    const tube = Math.PI * (2 * (0.2 + 0.1) + (2 * (0.2 ** 2 - 0.1 ** 2)) / 4)
    expect(area(beamFigure(beam(stretch('round', 0.2, 0.1)))) / tube).toBeCloseTo(1, 2)
  })

  test('has its height along u', () => {
    const { low, high } = beamFigure(beam(stretch('rectangle', 0.1, 0.3))).bounds
    expect([high[1] - low[1], high[2] - low[2]]).toEqual([expect.closeTo(0.1, 6), expect.closeTo(0.3, 6)])
  })

  test('says when a size is nominal', () => {
    expect(beamFigure(beam(stretch('round', 0.2, 0))).notes).toEqual([])
    const figure = beamFigure(beam(stretch('unspecified', 0, 0)))
    expect(figure.notes[0]).toContain('nominal bar')
    expect(area(figure)).toBeGreaterThan(0)
  })

  test('takes the exact slope of a parabola, at its ends too', () => {
    const centreline = new Centreline(
      x,
      x.map((s) => s * s),
      0.5,
    )
    for (const s of [0, 0.73, 2]) {
      const [along, up] = centreline.frameAt(s).axes[0]
      expect(up / along).toBeCloseTo(s, 10)
    }
  })

  test('tilts a disc as a rigid body, square to the axis', () => {
    const slope = fc.double({ min: -2, max: 2, noNaN: true })
    const check = (su: number, sv: number) => {
      const figure = beamFigure(beam({ role: 'disc', path: [], sizes: Float64Array.of(1, 0.1, 0.8, 0.2) }))
      figure.deform(Float64Array.from([...x].flatMap((s) => [su * (s - 1), sv * (s - 1)])), 1)
      const { positions, rest } = figure.surfaces[0]
      for (let i = 0; i < positions.length; i += 21) {
        const [p, r] = [positions, rest].map((all) => [all[i] - 1, all[i + 1], all[i + 2]])
        expect(Math.hypot(...p)).toBeCloseTo(Math.hypot(...r), 5)
        expect((p[0] + su * p[1] + sv * p[2]) / Math.hypot(1, su, sv)).toBeCloseTo(r[0], 5)
      }
    }
    fc.assert(fc.property(slope, slope, check), { seed: 1, numRuns: 20 })
  })

  test('gives the value and the place at rest under the pointer', () => {
    const figure = beamFigure(beam(stretch('rectangle', 0.1, 0.3)))
    figure.deform(
      x.map(() => 1),
      0.5,
    )
    figure.paint(x.map((s) => 3 * s))
    expect(pick(figure.surfaces, fromFront(1.23, 0))).toBeUndefined()
    const hit = pick(figure.surfaces, fromFront(1.23, 0.52))!
    expect(hit.value).toBeCloseTo(3.69, 5)
    expect(hit.rest).toEqual([1.23, 0.02, 0.15].map((value) => expect.closeTo(value, 5)))
  })
})

/** Cells on a grid of 3 by 3, mapped to the plane. Nodes that no element uses are left in. */
function grid(type: ElementType, plane: PlaneMesh['plane'], map: (s: number, t: number) => number[]): PlaneMesh {
  const { positions, corners } = referenceElements[type]
  const node = (i: number, j: number) => 7 * j + i
  const nodes = [0, 2, 4].flatMap((j) =>
    [0, 2, 4].flatMap((i) =>
      corners === 4
        ? positions.map(([p, q]) => node(i + 1 + p, j + 1 + q))
        : [
            ...positions.map(([p, q]) => node(i + 2 * p, j + 2 * q)),
            ...positions.map(([p, q]) => node(i + 2 - 2 * p, j + 2 - 2 * q)),
          ],
    ),
  )
  const coordinates = Float64Array.from(
    Array.from({ length: 49 }, (_, n) => map((n % 7) / 6, Math.floor(n / 7) / 6)).flat(),
  )
  return {
    kind: 'plane',
    plane,
    thickness: Float64Array.of(0.1),
    coordinates,
    bodies: [{ name: 'body', blocks: [{ type, nodes: Int32Array.from(nodes) }] }],
  }
}

const box = (s: number, t: number) => [1 + s, 2 * t]
const nodal = ({ coordinates }: PlaneMesh, of: (x: number, y: number) => number) =>
  Float64Array.from({ length: 49 }, (_, n) => of(coordinates[2 * n], coordinates[2 * n + 1]))

describe.each(Object.keys(referenceElements) as ElementType[])('a body of %s', (type) => {
  test('is extruded by its thickness, with no wall inside', () => {
    expect(area(planeFigure(grid(type, 'stress', box), { share: 1, perElement: false }))).toBeCloseTo(
      2 * 2 + 6 * 0.1,
      5,
    )
  })

  test('is revolved about the y axis, and closed where it is cut', () => {
    const whole = 2 * Math.PI * (1 + 2) * 2 + 2 * Math.PI * (4 - 1)
    const revolved = (share: number) => area(planeFigure(grid(type, 'axisymmetric', box), { share, perElement: false }))
    expect(revolved(1) / whole).toBeCloseTo(1, 2)
    expect(revolved(0.75) / (0.75 * whole + 2 * 2)).toBeCloseTo(1, 2)
  })

  test('reads a linear field exactly, on the cut that is turned away too', () => {
    const mesh = grid(type, 'axisymmetric', box)
    const figure = planeFigure(mesh, { share: 0.75, perElement: false })
    figure.paint(nodal(mesh, (x, y) => 2 * x - y))
    const turned = (vector: Vector) => placed(vector, { turn: 1.5 * Math.PI, shift: 0 })
    const side = {
      origin: turned([1.3, 0.7, -10]),
      right: turned([-1, 0, 0]),
      up: turned([0, 1, 0]),
      forward: turned([0, 0, 1]),
    }
    for (const sight of [fromFront(1.3, 0.7), side]) {
      const hit = pick(figure.surfaces, sight)!
      expect(hit.value).toBeCloseTo(1.9, 5)
      expect(figure.coordinatesOf(hit.rest)).toEqual([expect.closeTo(1.3, 5), expect.closeTo(0.7, 5)])
    }
  })

  test('gives each element a colour of its own', () => {
    const figure = planeFigure(grid(type, 'stress', box), { share: 0, perElement: true })
    figure.paint(Float64Array.from({ length: 18 }, (_, element) => element))
    const middle = type.startsWith('tri') ? 8 : 4
    for (const [x, y] of [
      [1.35, 0.7],
      [1.6, 0.7],
    ])
      expect(pick(figure.surfaces, fromFront(x, y))!.value).toBeCloseTo(middle, 5)
  })
})

test('quadratic elements are drawn curved', () => {
  const sector = (s: number, t: number) => [Math.cos, Math.sin].map((of) => (1 + s) * of((t * Math.PI) / 2))
  const lost = (type: ElementType) =>
    1 - area(planeFigure(grid(type, 'stress', sector), { share: 0, perElement: false })) / (0.75 * Math.PI)
  expect(lost('tri3')).toBeGreaterThan(0.04)
  expect(Math.abs(lost('tri6'))).toBeLessThan(0.004)
})
