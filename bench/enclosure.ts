import { runStudy, type Case } from '../core/case'
import { bestTime, runProcess, type Bench } from './harness'
import { pythonWithScipy } from './scipy'

const states = { p: ['u', 1], q: ['v', 0], u: ['-p*f', 0], v: ['-q*f - 9.81', 0] }

const pendulum: Case = {
  document: {
    format: 1,
    model: {
      kind: 'equations',
      states: Object.fromEntries(Object.entries(states).map(([name, [rate, initial]]) => [name, { rate, initial }])),
      algebraic: { f: { within: [-1, 1] } },
      constraints: ['u^2 + v^2 - 9.81*q - f'],
    },
    studies: { proof: { kind: 'enclosure', until: 1.6 } },
  },
  files: {},
}

/** SciPy takes no constraints, so its side puts f into the rates. It is given the Jacobian. */
const python = `
import json, time
from scipy.integrate import solve_ivp

def rate(t, y):
    p, q, u, v = y.tolist()
    f = u * u + v * v - 9.81 * q
    return [u, v, -p * f, -q * f - 9.81]

def jacobian(t, y):
    p, q, u, v = y.tolist()
    f = u * u + v * v - 9.81 * q
    return [[0, 0, 1, 0], [0, 0, 0, 1], [-f, 9.81 * p, -2 * p * u, -2 * p * v], [0, 9.81 * q - f, -2 * q * u, -2 * q * v]]

seconds = []
for _ in range(9):
    begin = time.perf_counter()
    run = solve_ivp(rate, (0, 1.6), [1.0, 0, 0, 0], 'Radau', rtol=1e-9, atol=1e-9, jac=jacobian)
    seconds.append(time.perf_counter() - begin)
print(json.dumps({'seconds': min(seconds), 'end': run.y[:, -1].tolist()}))
`

const bench: Bench = async () => {
  const interpreter = pythonWithScipy()
  if (!interpreter) return { skipped: 'SciPy is not installed (Debian: python3-scipy)' }
  const { seconds, answer } = await bestTime(() => runStudy(pendulum, 'proof'), 9)
  const { stdout } = runProcess(interpreter, ['-c', python], { env: { OPENBLAS_NUM_THREADS: '1' } })
  const theirs: { seconds: number; end: number[] } = JSON.parse(stdout)
  const ends = Object.keys(states).map((name) => answer.values[`${name}.final`].data)
  const widest = Math.max(...ends.map(([low, high]) => high - low))
  const [ours, other] = [seconds, theirs.seconds].map((time) => `${(1e3 * time).toPrecision(3)} ms`)
  return {
    figures: [
      {
        what: 'cost of proving the pendulum to 1.6 s, against SciPy’s Radau at 1e-9',
        value: seconds / theirs.seconds,
        atMost: 10,
        detail: `${ours} against ${other}`,
      },
      {
        what: 'widest state at the end, against 1e-8',
        value: widest / 1e-8,
        atMost: 1,
        detail: widest.toExponential(1),
      },
    ],
    agreement: { difference: Math.max(...ends.map(([low], i) => Math.abs(low - theirs.end[i]))), tolerance: 1e-6 },
  }
}

export default bench
