import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { runStudy, type Case } from '../core/case'
import { seededRandom } from '../core/common/random'
import { gaussian } from '../core/inverse/distributions'
import { bestTime, inTemporaryFolder, runProcess, type Bench } from './harness'
import { plateCase, plateMaterial, sensors } from './radiant-plate'
import { milliseconds, pythonWithScipy } from './scipy'

const tolerance = 1e-6
const noise = 5

/** The same finite volumes and splines. SciPy is told the band, and has the settings that reach the minimum soonest. */
const python = `
import json, sys, time
import numpy as np
from scipy.integrate import solve_ivp
from scipy.interpolate import BSpline
from scipy.optimize import least_squares

table = np.loadtxt(sys.argv[1], delimiter=',', skiprows=1)
times, measured = table[:, 0], table[:, 1:].T
volumes, flows = np.full(61, 1 / 60), np.zeros(62)
volumes[[0, -1]] /= 2

def residuals(p):
    splines = BSpline([300] * 4 + [1200] * 4, p.reshape(2, 4).T, 3)
    def rate(t, T):
        c, k = splines(T).T
        flows[0] = 0.8 * 5.669e-12 * ((t / 0.6 + 300) ** 4 - T[0] ** 4)
        flows[1:-1] = (k[1:] + k[:-1]) * (T[:-1] - T[1:]) * 30
        return (flows[:-1] - flows[1:]) / (volumes * c)
    run = solve_ivp(rate, (0, times[-1]), np.full(61, 300.0), 'LSODA', times, rtol=${tolerance}, atol=300 * ${tolerance}, lband=1, uband=1)
    return (run.y[[0, 18, 36, 60]] - measured).ravel()

def fit():
    begin = time.process_time()
    start, bounds = np.repeat([0.7, 0.03], 4), (np.repeat([0.1, 0.002], 4), np.repeat([3, 0.1], 4))
    found = least_squares(residuals, start, bounds=bounds, x_scale='jac', ftol=1e-6, diff_step=1e-3)
    return {'seconds': time.process_time() - begin, 'x': list(found.x)}

print(json.dumps(min((fit() for _ in range(15)), key=lambda run: run['seconds'])))
`

interface Run {
  seconds: number
  x: number[]
}

async function simulatedRecord(): Promise<string> {
  const { values } = await runStudy(plateCase(plateMaterial, { tolerance: 1e-8, samples: 108 }), 'run')
  const random = seededRandom(1)
  const rows = Array.from(values.times.data, (time, i) => [
    time,
    ...Object.keys(sensors).map((name) => values[name].data[i] + noise * gaussian(random)),
  ])
  return [['t', ...Object.keys(sensors)], ...rows.slice(1)].join('\n')
}

function inverseCase(record: string): Case {
  const spline = (start: number, range: number[]): object => ({
    spline: { span: [300, 1200], coefficients: Array(4).fill(start), range },
  })
  const { document } = plateCase(
    { capacity: 'c(T)', conductivity: 'k(T)' },
    { tolerance },
    {
      functions: { c: spline(0.7, [0.1, 3]), k: spline(0.03, [0.002, 0.1]) },
      data: { record: { file: 'record.csv' } },
    },
  )
  const match = Object.fromEntries(Object.keys(sensors).map((name) => [name, name]))
  const fit = { kind: 'identify', of: 'run', unknowns: ['c', 'k'], experiments: [{ data: 'record', x: 't', match }] }
  const files = { 'record.csv': new TextEncoder().encode(record) }
  return { document: { ...document, studies: { ...document.studies, fit } }, files }
}

/** The same minimum lies within this many standard errors of each coefficient. */
const sameMinimum = 0.05

const bench: Bench = async () => {
  const interpreter = pythonWithScipy()
  if (!interpreter) return { skipped: 'SciPy is not installed (Debian: python3-scipy)' }
  const record = await simulatedRecord()
  const source = inverseCase(record)
  const first = await bestTime(() => runStudy(source, 'fit'), 1)
  // The engine takes about a hundred fits to compile what each runs only a few times.
  const { seconds, answer } = await bestTime(() => runStudy(source, 'fit'), 300)
  const [found, errors] = ['', '.stderr'].map((part) =>
    ['c', 'k'].flatMap((name) => [...answer.values[name + part].data]),
  )
  const rival: Run = await inTemporaryFolder(async (folder) => {
    const file = join(folder, 'record.csv')
    await writeFile(file, record)
    return JSON.parse(runProcess(interpreter, ['-c', python, file], { env: { OPENBLAS_NUM_THREADS: '1' } }).stdout)
  })
  const difference = Math.max(...rival.x.map((value, j) => Math.abs(value - found[j]) / errors[j]))
  return {
    figures: [
      {
        what: 'c(T) and λ(T) of the radiant plate, against least_squares over banded LSODA',
        value: rival.seconds / seconds,
        atLeast: 20,
        detail: `${milliseconds(seconds)} against ${rival.seconds.toPrecision(3)} s`,
      },
      {
        what: 'The same at the first fit, which compiles',
        value: rival.seconds / first.seconds,
        detail: milliseconds(first.seconds),
      },
    ],
    agreement: { difference, tolerance: sameMinimum },
  }
}

export default bench
