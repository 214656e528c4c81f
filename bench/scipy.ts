import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { runStudy, type Case } from '../core/case'
import { bestTime, inTemporaryFolder, runProcess, type Bench } from './harness'

/** A transient study, and the same system for SciPy. */
export interface StiffRace {
  name: string
  /** The case, whose study `run` has this tolerance. */
  caseAt(tolerance: number): Case
  /** The tolerance at which our side runs. SciPy's side must then be as accurate. */
  tolerance: number
  /** The histories that are compared. */
  probes: string[]
  /**
   * Python that defines `rate(t, y)`, `jacobian(t, y)`, `start`, `sizes` (of the unknowns, which scale `atol`) and
   * `read(y)`, which turns the unknowns by time into the probes by time. It may define `options(method)`.
   */
  python: string
}

const driver = `
import json, sys, time, warnings
from scipy.integrate import solve_ivp
warnings.simplefilter('ignore')
given = json.load(open(sys.argv[1]))
times, ours = np.array(given['times']), np.array(given['values'])

def solve(method, tolerance):
    keys = {'jac': jacobian, **options(method)}
    run = solve_ivp(rate, (0, times[-1]), start, method, times, rtol=tolerance, atol=tolerance * np.array(sizes), **keys)
    return np.array(read(run.y))

def error(values):
    return (abs(values - truth).max(axis=1) / abs(truth).max(axis=1)).max() if values.shape == truth.shape else np.inf

def seconds(method, tolerance):
    begin = time.process_time()
    solve(method, tolerance)
    return time.process_time() - begin

truth = solve('Radau', 1e-12)
report = {'error': error(ours), 'rivals': []}
for method in ['LSODA', 'BDF', 'Radau']:
    for tolerance in 10 ** -np.arange(3, 12.1, 0.25):
        if error(solve(method, tolerance)) <= report['error']:
            break
    report['rivals'].append({'method': method, 'seconds': min(seconds(method, tolerance) for _ in range(9))})
print(json.dumps(report))
`

interface Report {
  error: number
  rivals: { method: string; seconds: number }[]
}

export function pythonWithScipy(): string | undefined {
  return ['/usr/bin/python3', 'python3'].find((python) => {
    try {
      return runProcess(python, ['-c', 'import scipy'])
    } catch {
      return false
    }
  })
}

export const milliseconds = (seconds: number): string => `${(1e3 * seconds).toPrecision(3)} ms`

/** Each of SciPy's solvers runs at the loosest tolerance at which its worst error over the histories is no larger. */
export function againstScipy({ name, caseAt, tolerance, probes, python }: StiffRace): Bench {
  return async () => {
    const interpreter = pythonWithScipy()
    if (!interpreter) return { skipped: 'SciPy is not installed (Debian: python3-scipy)' }
    const source = caseAt(tolerance)
    const { seconds, answer } = await bestTime(() => runStudy(source, 'run'), 1000)
    const [times, ...values] = ['times', ...probes].map((probe) => [...answer.values[probe].data])
    const script = `import numpy as np\noptions = lambda method: {}\n${python}\n${driver}`
    const { error, rivals }: Report = await inTemporaryFolder(async (folder) => {
      const file = join(folder, 'ours.json')
      await writeFile(file, JSON.stringify({ times, values }))
      return JSON.parse(runProcess(interpreter, ['-c', script, file], { env: { OPENBLAS_NUM_THREADS: '1' } }).stdout)
    })
    const theirs = rivals.map((rival) => `${rival.method} ${milliseconds(rival.seconds)}`).join(', ')
    const value = Math.min(...rivals.map((rival) => rival.seconds)) / seconds
    return {
      figures: [
        {
          what: `${name}, against the fastest of SciPy`,
          value,
          atLeast: 5,
          detail: `${milliseconds(seconds)} against ${theirs}`,
        },
      ],
      agreement: { difference: error, tolerance: 10 * tolerance },
    }
  }
}
