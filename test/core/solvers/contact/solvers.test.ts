import fc from 'fast-check'
import { expect, test } from 'vitest'
import { silent } from '../../../../core/common/monitor'
import { seededRandom } from '../../../../core/common/random'
import { dot, matrix, maxAbs, multiply, row, svd } from '../../../../core/linalg'
import { ActiveSet, escape, leadingModes, newton, orderFor, rowsOf } from '../../../../core/solvers/contact'
import type { ContactProblem } from '../../../../core/solvers/contact'

/** Strongly coupled nodes under loads that jump about: far harder on an active set than any mesh. */
function randomProblem(seed: number, nodes: number, mu: number): ContactProblem {
  const random = seededRandom(seed)
  const filled = (rows: number, columns: number) =>
    matrix(
      rows,
      columns,
      new Float64Array(rows * columns).map(() => 2 * random() - 1),
    )
  const root = filled(2 * nodes, 2 * nodes)
  const rows = rowsOf(multiply(root, root, { transposeB: true }))
  rows.forEach((entries, at) => (entries[at] += 0.3))
  return {
    compliance: { rows, fetch: (indices) => indices.map((at) => rows[at]) },
    gaps: filled(1, nodes).data.map((gap) => 0.2 * gap),
    friction: new Float64Array(nodes).fill(mu),
    unforced: filled(6, 2 * nodes),
    rigid: matrix(0, 2 * nodes),
    drives: matrix(6, 0),
  }
}

test('Newton finds forces that obey Signorini and Coulomb, even at high friction', () => {
  const property = fc.property(
    fc.nat(),
    fc.integer({ min: 1, max: 12 }),
    fc.constantFrom(0, 0.3, 1, 2),
    (seed, nodes, mu) => {
      const problem = randomProblem(seed, nodes, mu)
      const { forces, failure } = newton(problem, silent)
      expect(failure).toBeUndefined()
      let [before, worst] = [new Float64Array(2 * nodes), 0]
      for (const [step, force] of rowsOf(forces).entries()) {
        const motion = row(problem.unforced, step).map((own, at) => own + dot(problem.compliance.rows[at]!, force))
        problem.gaps.forEach((rest, i) => {
          const [normal, shear] = force.subarray(2 * i)
          const [gap, slip] = [rest + motion[2 * i], motion[2 * i + 1] - before[2 * i + 1]]
          const dissipation = Math.abs(shear * slip + mu * normal * Math.abs(slip))
          worst = Math.max(worst, -gap, -normal, Math.abs(gap * normal), Math.abs(shear) - mu * normal, dissipation)
        })
        before = motion
      }
      expect(worst).toBeLessThan(1e-8)
    },
  )
  fc.assert(property, { seed: 1, numRuns: 300 })
})

test.each([0, 3])('updated factors give the answers of new ones, with %i rigid motions', (count) => {
  const [nodes, random] = [40, seededRandom(2)]
  const filled = (rows: number, columns: number) =>
    matrix(
      rows,
      columns,
      new Float64Array(rows * columns).map(() => random() - 0.5),
    )
  const problem = { ...randomProblem(5, nodes, 0.3), rigid: filled(count, 2 * nodes), drives: filled(6, count) }
  problem.friction.fill(0, 0, 8)
  const kept = new ActiveSet(problem)
  for (let round = 0; round < 120; round++) {
    for (let k = 0; k <= round % 3; k++) kept.states[Math.floor(nodes * random())] = Math.floor(4 * random()) - 1
    const [fresh, step] = [new ActiveSet(problem), Math.floor(round / 20)]
    fresh.states.set(kept.states)
    expect([kept.solve(step), fresh.solve(step)]).toEqual([true, true])
    for (const key of ['force', 'motion', 'drift'] as const)
      expect(maxAbs(kept[key].map((value, at) => value - fresh[key][at]))).toBeLessThanOrEqual(
        1e-9 * maxAbs(fresh[key]),
      )
  }
})

test('what escapes a cone is the projection onto its dual', () => {
  const edges = [Float64Array.of(0.6, 0.8), Float64Array.of(-0.6, 0.8)]
  expect(maxAbs(escape(edges, Float64Array.of(0.7, -1)))).toBeLessThan(1e-14)
  expect([...escape(edges, Float64Array.of(0.1, 1))]).toEqual([0.1, 1])
  const [x, y] = escape(edges, Float64Array.of(1, -0.5))
  expect(x).toBeCloseTo(0.4, 12)
  expect(y).toBeCloseTo(0.3, 12)
})

test('the leading modes are those of the full decomposition', () => {
  const data = new Float64Array(60 * 50).map((_, at) =>
    Math.max(0, 0.1 + Math.floor(at / 50) / 60 - ((at % 50) / 25 - 1) ** 2),
  )
  const [own, full] = [leadingModes(matrix(60, 50, data), 6), svd(matrix(60, 50, data))]
  own.values.forEach((value, k) => {
    expect(value / full.values[k]).toBeCloseTo(1, 6)
    expect(dot(row(own.space, k), row(full.right, k)) * dot(row(own.time, k), row(full.left, k))).toBeCloseTo(1, 4)
  })
  expect(own.values).toHaveLength(6)
})

test('a sweep starts with the runs that give its basis', () => {
  const points = [0.5, 0, 1, 0.7, 0.01].map((mu) => Float64Array.of(3, mu))
  expect(orderFor('middle', points)).toEqual([0, 1, 2, 3, 4])
  expect(orderFor('extremes', points)).toEqual([1, 2, 0, 3, 4])
})
