import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { formatCount } from '../core/common/numbers'
import { builtPath, projectRoot } from '../host/build'
import { WORKER_FLAGS } from '../host/solver/fork'
import { inTemporaryFolder, relativeDifference, runProcess, type Outcome } from './harness'

const [STIFFNESSES, DAMPINGS] = [200, 120]

const vade = [builtPath('main/vade.js'), 'run', 'case.json', '--json', '--study']

/** The whole command, with a cache that starts empty. Alone on a core, it runs with the workers' quicker settings. */
function sweepOn(cores: number, cwd: string): { seconds: number; values: number[] } {
  const engine = [process.execPath, ...(cores === 1 ? WORKER_FLAGS : [])]
  const command = ['-c', `0-${cores - 1}`, ...engine, ...vade, 'map', '--jobs', String(cores)]
  const env = { VADE_CACHE: join(cwd, `cache-${cores}`), VADE_CACHE_MB: '' }
  const { seconds, stdout } = runProcess('taskset', command, { cwd, env })
  return { seconds, values: JSON.parse(stdout).studies.map.values['tip.max'] }
}

/** What the second core gives to two programs that share nothing. Cores share caches, and virtual ones more. */
function ceiling(cwd: string): number {
  const command = [process.execPath, ...WORKER_FLAGS, ...vade, 'part', '--jobs', '1']
  const [one, two] = ['taskset -c 0 "$@"', 'taskset -c 0 "$@" & taskset -c 1 "$@" && wait $!'].map(
    (script) => runProcess('sh', ['-c', script, 'sh', ...command], { cwd }).seconds,
  )
  return (2 * one) / two
}

export default function sweep(): Outcome | Promise<Outcome> {
  if (availableParallelism() < 2) return { skipped: 'This machine has one core.' }
  if (spawnSync('taskset', ['-c', '0,1', 'true']).status !== 0) return { skipped: 'It needs taskset, from Linux.' }
  const document = JSON.parse(readFileSync(join(projectRoot, 'resources/examples/10-cantilever.json'), 'utf8'))
  const grid = (count: number): object => ({
    kind: 'sweep',
    of: 'steady',
    over: { k3: { from: '0.01 N/mm^3', to: '0.1 N/mm^3', count }, zeta: { from: 0.02, to: 0.1, count: DAMPINGS } },
    outputs: ['tip.max'],
  })
  Object.assign(document.studies, { map: grid(STIFFNESSES), part: grid(STIFFNESSES / 4) })
  return inTemporaryFolder((cwd) => {
    writeFileSync(join(cwd, 'case.json'), JSON.stringify(document))
    const [one, two] = [1, 2].map((cores) => sweepOn(cores, cwd))
    const times = `${two.seconds.toFixed(1)} s against ${one.seconds.toFixed(1)} s`
    return {
      figures: [
        {
          what: `A sweep of ${formatCount(STIFFNESSES * DAMPINGS)} periodic solves, on two cores against one`,
          value: one.seconds / two.seconds,
          atLeast: 1.85,
          detail: `${times}; two separate programs gain ${ceiling(cwd).toFixed(2)}×`,
        },
      ],
      agreement: { difference: relativeDifference(two.values, one.values), tolerance: 0 },
    }
  })
}
