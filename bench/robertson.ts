import { againstScipy } from './scipy'

/** SciPy takes no constraints, so its side puts c = 1 − a − b into the rates. */
const python = `
def rate(t, y):
    a, b = y.tolist()
    change = -0.04 * a + 1e4 * b * (1 - a - b)
    return [change, -change - 3e7 * b * b]

def jacobian(t, y):
    a, b = y.tolist()
    by_a, by_b = -0.04 - 1e4 * b, 1e4 * (1 - a - 2 * b)
    return [[by_a, by_b], [-by_a, -by_b - 6e7 * b]]

start, sizes = [1.0, 0.0], [1, 3.6e-5]
read = lambda y: [y[0], 1 - y[0] - y[1]]
`

export default againstScipy({
  name: 'Robertson’s kinetics',
  tolerance: 1e-8,
  probes: ['a', 'c'],
  python,
  caseAt: (tolerance) => ({
    document: {
      format: 1,
      model: {
        kind: 'equations',
        states: { a: { rate: '-0.04*a + 1e4*b*c', initial: 1 }, b: { rate: '0.04*a - 1e4*b*c - 3e7*b^2', initial: 0 } },
        algebraic: { c: { within: [-1, 2] } },
        constraints: ['a + b + c - 1'],
      },
      studies: { run: { kind: 'transient', until: 40000, tolerance } },
    },
    files: {},
  }),
})
