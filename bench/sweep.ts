import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, loadavg } from 'node:os'
import { join } from 'node:path'
import { builtPath, projectRoot } from '../host/build'
import { inTemporaryFolder, relativeDifference, runProcess, type Outcome } from './harness'

/** The whole command, with a cache that starts empty. Node's helper threads are held to the same cores, where Linux can. */
function sweepOn(cores: number, cwd: string): { seconds: number; processorSeconds: number; values: number[] } {
  const command = [process.execPath, builtPath('main/vade.js'), 'run', 'case.json', '--study', 'map', '--json']
  const pinning = ['taskset', '-c', `0-${cores - 1}`]
  const canPin = spawnSync(pinning[0], [...pinning.slice(1), 'true']).status === 0
  const [program, ...args] = [...(canPin ? pinning : []), ...command, '--jobs', String(cores)]
  const env = { VADE_CACHE: join(cwd, `cache-${cores}`), VADE_CACHE_MB: '' }
  const { seconds, processorSeconds, stdout } = runProcess(program, args, { cwd, env })
  return { seconds, processorSeconds, values: JSON.parse(stdout).studies.map.values['tip.max'] }
}

export default async function sweep(): Promise<Outcome> {
  if (availableParallelism() < 2) return { skipped: 'This machine has one core.' }
  const document = JSON.parse(readFileSync(join(projectRoot, 'resources/examples/10-cantilever.json'), 'utf8'))
  const over = { k3: { from: '0.01 N/mm^3', to: '0.1 N/mm^3', count: 100 }, zeta: { from: 0.02, to: 0.1, count: 80 } }
  document.studies.map = { kind: 'sweep', of: 'steady', over, outputs: ['tip.max'] }
  const [load] = loadavg()
  const [one, two] = await inTemporaryFolder((cwd) => {
    writeFileSync(join(cwd, 'case.json'), JSON.stringify(document))
    return [1, 2].map((cores) => sweepOn(cores, cwd))
  })
  const told = ({ seconds, processorSeconds }: typeof one): string =>
    `${seconds.toFixed(1)} s (processor ${processorSeconds.toFixed(1)} s)`
  const detail = `${told(two)} against ${told(one)}, at a load of ${load.toFixed(1)} beforehand`
  return {
    figures: [
      {
        what: 'A sweep of 8,000 periodic solves, on two cores against one',
        value: one.seconds / two.seconds,
        atLeast: 1.85,
        detail,
      },
    ],
    agreement: { difference: relativeDifference(two.values, one.values), tolerance: 0 },
  }
}
