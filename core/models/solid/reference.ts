import type { ElementType } from '../../common/mesh'
import { gauss2, gauss3, square, triangleDegree1, triangleDegree2, triangleDegree5, type Rule } from './quadrature'

export const maxElementNodes = 9

/** The shape functions and their slopes at one point of a reference element. */
export interface Sample {
  weight: number
  values: Float64Array
  alongXi: Float64Array
  alongEta: Float64Array
}

/** Triangles span (0, 0), (1, 0), (0, 1); quadrilaterals span [−1, 1]². */
export interface ReferenceElement {
  type: ElementType
  /** The number of nodes. */
  size: number
  corners: 3 | 4
  order: 1 | 2
  positions: readonly (readonly [xi: number, eta: number])[]
  shape(xi: number, eta: number, values: Float64Array): void
  slopes(xi: number, eta: number, alongXi: Float64Array, alongEta: Float64Array): void
  /** Integrates the stiffness of a plane element. */
  stiffnessRule: readonly Sample[]
  /** Integrates products of shape functions, and whatever is weighted by a radius. */
  fullRule: readonly Sample[]
  atNodes: readonly Sample[]
}

type Functions = Pick<ReferenceElement, 'shape' | 'slopes'>

// prettier-ignore
const trianglePositions = [[0, 0], [1, 0], [0, 1], [0.5, 0], [0.5, 0.5], [0, 0.5]] as const
// prettier-ignore
const squarePositions = [[-1, -1], [1, -1], [1, 1], [-1, 1], [0, -1], [1, 0], [0, 1], [-1, 0], [0, 0]] as const

const linearTriangle: Functions = {
  shape: (xi, eta, values) => values.set([1 - xi - eta, xi, eta]),
  slopes(_xi, _eta, alongXi, alongEta) {
    alongXi.set([-1, 1, 0])
    alongEta.set([-1, 0, 1])
  },
}

const quadraticTriangle: Functions = {
  shape(b, c, values) {
    const a = 1 - b - c
    values.set([a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a])
  },
  slopes(b, c, alongXi, alongEta) {
    const a = 1 - b - c
    alongXi.set([1 - 4 * a, 4 * b - 1, 0, 4 * (a - b), 4 * c, -4 * c])
    alongEta.set([1 - 4 * a, 0, 4 * c - 1, -4 * b, 4 * b, 4 * (a - c)])
  },
}

/** The Lagrange polynomial on [−1, 1] that is 1 at `node`, which is −1, 0 or 1. */
export function lineShape(order: number, node: number, s: number): number {
  if (order === 1) return (1 + node * s) / 2
  return node ? (s * (s + node)) / 2 : 1 - s * s
}

export function lineSlope(order: number, node: number, s: number): number {
  if (order === 1) return node / 2
  return node ? s + node / 2 : -2 * s
}

function tensorProduct(order: 1 | 2): Functions {
  const positions = squarePositions.slice(0, (order + 1) ** 2)
  return {
    shape: (xi, eta, values) =>
      positions.forEach(([p, q], a) => (values[a] = lineShape(order, p, xi) * lineShape(order, q, eta))),
    slopes: (xi, eta, alongXi, alongEta) =>
      positions.forEach(([p, q], a) => {
        alongXi[a] = lineSlope(order, p, xi) * lineShape(order, q, eta)
        alongEta[a] = lineShape(order, p, xi) * lineSlope(order, q, eta)
      }),
  }
}

/** The nine-node element, with its centre's value taken as half of the mid-sides' less a quarter of the corners'. */
function serendipity(): Functions {
  const nine = tensorProduct(2)
  const [first, second] = [new Float64Array(9), new Float64Array(9)]
  const condense = (from: Float64Array, to: Float64Array): void => {
    for (let a = 0; a < 8; a++) to[a] = from[a] + (a < 4 ? -0.25 : 0.5) * from[8]
  }
  return {
    shape(xi, eta, values) {
      nine.shape(xi, eta, first)
      condense(first, values)
    },
    slopes(xi, eta, alongXi, alongEta) {
      nine.slopes(xi, eta, first, second)
      condense(first, alongXi)
      condense(second, alongEta)
    },
  }
}

function define(type: ElementType, size: number, functions: Functions, stiffness: Rule, full: Rule): ReferenceElement {
  const corners = type.startsWith('tri') ? 3 : 4
  const positions = (corners === 3 ? trianglePositions : squarePositions).slice(0, size)
  const tabulate = (rule: Rule): Sample[] =>
    rule.map(([xi, eta, weight]) => {
      const [values, alongXi, alongEta] = [0, 1, 2].map(() => new Float64Array(size))
      functions.shape(xi, eta, values)
      functions.slopes(xi, eta, alongXi, alongEta)
      return { weight, values, alongXi, alongEta }
    })
  return {
    type,
    size,
    corners,
    order: size > corners ? 2 : 1,
    positions,
    ...functions,
    stiffnessRule: tabulate(stiffness),
    fullRule: tabulate(full),
    atNodes: tabulate(positions.map(([xi, eta]) => [xi, eta, 1])),
  }
}

export const referenceElements: Readonly<Record<ElementType, ReferenceElement>> = {
  tri3: define('tri3', 3, linearTriangle, triangleDegree1, triangleDegree5),
  tri6: define('tri6', 6, quadraticTriangle, triangleDegree2, triangleDegree5),
  quad4: define('quad4', 4, tensorProduct(1), square(gauss2), square(gauss2)),
  quad8: define('quad8', 8, serendipity(), square(gauss3), square(gauss3)),
  quad9: define('quad9', 9, tensorProduct(2), square(gauss3), square(gauss3)),
}
