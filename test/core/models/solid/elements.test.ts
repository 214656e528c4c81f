import { describe, expect, test } from 'vitest'
import type { PlaneMesh } from '../../../../core/common/mesh'
import type { Field } from '../../../../core/common/result'
import { areaOf, flatten, listAt } from '../../../../core/models/solid/elements'
import { interpolate, Locator } from '../../../../core/models/solid/locate'
import { referenceElements } from '../../../../core/models/solid/reference'
import { allRound, box, elementTypes, gridFile, imported, quarterRing, solve, type Point } from './cases'

const [E, nu] = [1e6, 0.3]
const [lambda, mu] = [(E * nu) / (1 + nu) / (1 - 2 * nu), E / 2 / (1 + nu)]
const bodies = imported({ E, nu })

/** The largest difference over the nodes between a field's first components and their exact values. */
function worst({ mesh, data, components }: Field, exact: (x: number, y: number) => number[]) {
  const { coordinates } = mesh as PlaneMesh
  let largest = 0
  for (let node = 0; 2 * node < coordinates.length; node++) {
    exact(coordinates[2 * node], coordinates[2 * node + 1]).forEach((value, k) => {
      largest = Math.max(largest, Math.abs(data[node * components.length + k] - value))
    })
  }
  return largest
}

describe.each(elementTypes)('%s', (type) => {
  const { order } = referenceElements[type]
  const patch = gridFile(type, [3, 3], undefined, 0.25)

  test('passes the patch test under displacements', async () => {
    const supports = allRound({ ux: '1e-3*(2*x + y + 1)', uy: '1e-3*(3*x - y)' })
    const { fields, details, warnings } = await solve({ plane: 'strain', bodies, supports, file: patch })
    const stress = [lambda + 4 * mu, lambda - 2 * mu, 4 * mu, lambda].map((value) => value * 1e-3)
    expect(worst(fields.displacement, (x, y) => [1e-3 * (2 * x + y + 1), 1e-3 * (3 * x - y)])).toBeLessThan(1e-15)
    expect(worst(fields.stress, () => stress)).toBeLessThan(1e-8)
    expect(details.error).toBeLessThan(1e-10)
    expect(warnings).toEqual([])
  })

  test('passes the patch test under tractions, with nothing to hold it', async () => {
    const tractions = { right: [3, 1], left: [-3, -1], top: [1, -2], bottom: [-1, 2] }
    const loads = Object.entries(tractions).map(([on, traction]) => ({ on, traction }))
    const { fields } = await solve({ bodies, loads, thickness: 0.1, file: patch })
    expect(worst(fields.stress, () => [3, -2, 1, 0])).toBeLessThan(1e-10)
  })

  test('passes the axisymmetric patch test, on the axis too', async () => {
    const loads = [
      { on: 'right', pressure: 5 },
      { on: 'top', pressure: 2 },
    ]
    const supports = [{ on: 'bottom', uy: 0 }]
    const { fields, details } = await solve({ plane: 'axisymmetric', bodies, loads, supports, file: patch })
    expect(worst(fields.stress, () => [-5, -2, 0, -5])).toBeLessThan(1e-10)
    expect(details.reactions[0].fy).toBeCloseTo(2 * Math.PI, 10)
  })

  test("converges at its order on Lamé's cylinder, and estimates its own error", async () => {
    // With a bore of 1, a rim of 2 and a pressure of 3: σr, σθ = 1 ∓ 4/r².
    const radial = (r: number) => ((1 + nu) / E) * ((1 - 2 * nu) * r + 4 / r)
    const errorsOn = async (n: number) => {
      const { fields, details } = await solve({
        plane: 'axisymmetric',
        bodies,
        supports: [
          { on: 'bottom', uy: 0 },
          { on: 'top', uy: 0 },
        ],
        loads: [{ on: 'left', pressure: 3 }],
        file: gridFile(type, [n, n], ([s, t]: Point) => [1 + s, t]),
      })
      const mesh = fields.displacement.mesh as PlaneMesh
      const bore = 3 * 2 * Math.PI * meanOnBore(mesh, fields.displacement.data, order)
      // The loads' work falls short of the exact one by the square of the error's norm.
      const energy = Math.sqrt(1 - bore / (3 * 2 * Math.PI * radial(1)))
      return {
        energy,
        estimate: details.error,
        stress: worst(fields.stress, (r) => [1 - 4 / r ** 2, 2 * nu, 0, 1 + 4 / r ** 2]),
      }
    }
    const [coarse, fine] = [await errorsOn(8), await errorsOn(16)]
    expect(Math.log2(coarse.energy / fine.energy)).toBeCloseTo(order, 0.7)
    expect(Math.log2(coarse.stress / fine.stress)).toBeGreaterThan(order - 0.2)
    expect(fine.stress / 5).toBeLessThan(order === 1 ? 0.03 : 0.001)
    expect(Math.abs(fine.estimate / fine.energy - 1)).toBeLessThan(0.1)
  })

  test('finds points in curved elements, and the nearest to one outside', async () => {
    const { fields } = await solve({ bodies, file: gridFile(type, [3, 7], quarterRing, 0.15) })
    const { coordinates, bodies: meshed } = fields.displacement.mesh as PlaneMesh
    const locator = new Locator(flatten(coordinates, meshed[0].blocks))
    for (let k = 0; k < 50; k++) {
      const [x, y] = quarterRing([0.05 + 0.9 * ((k * 0.618) % 1), k / 49])
      const found = locator.nearest(x, y)
      expect(found.distance).toBeLessThan(1e-12)
      expect(
        Math.hypot(interpolate(found, coordinates, 2, 0) - x, interpolate(found, coordinates, 2, 1) - y),
      ).toBeLessThan(1e-10)
    }
    expect(locator.nearest(1.4, -0.3).distance).toBeCloseTo(0.3, 10)
  })
})

function meanOnBore({ edges, coordinates }: PlaneMesh, u: Float64Array, order: number) {
  const { sides } = edges!.find(({ name }) => name === 'left')!
  let sum = 0
  for (let k = 0; k < sides.length; k += 3) {
    const [a, b, middle] = sides.subarray(k, k + 3)
    const mean = order === 1 ? (u[2 * a] + u[2 * b]) / 2 : (u[2 * a] + u[2 * b] + 4 * u[2 * middle]) / 6
    sum += mean * Math.abs(coordinates[2 * a + 1] - coordinates[2 * b + 1])
  }
  return sum
}

test('a strip one element thick still gets its stresses', async () => {
  for (const order of [1, 2]) {
    const { fields } = await solve({
      bodies: [{ name: 'strip', material: { E, nu }, rectangle: [0, 0, 10, 0.01], mesh: { divisions: [5, 1], order } }],
      supports: [{ on: 'left', ux: 0 }],
      loads: [{ on: 'right', pressure: -7 }],
    })
    expect(worst(fields.stress, () => [7, 0, 0, 0])).toBeLessThan(1e-4)
  }
})

test.each([1, 2])(
  'the error estimate holds on free triangles of order %i, and its map adds up to it',
  async (order) => {
    const { fields, details } = await solve({
      plane: 'axisymmetric',
      bodies: [
        {
          name: 'wall',
          material: { E, nu },
          outline: box(1, 0.7, ([x, y]) => [1 + x, y]),
          mesh: { size: 0.09, order },
        },
      ],
      supports: ['bottom', 'top'].map((on) => ({ on, uy: 0 })),
      loads: [{ on: 'left', pressure: 3 }],
    })
    const mesh = fields.error.mesh as PlaneMesh
    const exact = Math.sqrt(
      1 - meanOnBore(mesh, fields.displacement.data, order) / 0.7 / (((1 + nu) / E) * (5 - 2 * nu)),
    )
    expect(Math.abs(details.error / exact - 1)).toBeLessThan(0.15)
    const elements = flatten(mesh.coordinates, mesh.bodies[0].blocks)
    const radiusOf = (element: number) =>
      listAt(elements, element)
        .slice(0, 3)
        .reduce((sum, node) => sum + mesh.coordinates[2 * node] / 3, 0)
    const total = fields.error.data.reduce((sum, error, k) => sum + error ** 2 * areaOf(elements, k) * radiusOf(k), 0)
    expect(Math.sqrt(total / (0.7 * 1.5))).toBeCloseTo(details.error, 10)
  },
)
