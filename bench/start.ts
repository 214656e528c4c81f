import { join } from 'node:path'
import { builtPath, projectRoot } from '../host/build'
import { runProcess, type Outcome } from './harness'
import { milliseconds } from './scipy'

const RUNS = 15

export default function start(): Outcome {
  const run = [builtPath('main/vade.js'), 'run', join(projectRoot, 'resources/examples/10-cantilever.json')]
  const [bare, ours] = [
    ['-e', '0'],
    [...run, '--study', 'modes', '--json'],
  ].map((args) => {
    const runs = Array.from({ length: RUNS }, () => runProcess(process.execPath, args))
    return runs.reduce((a, b) => (b.seconds < a.seconds ? b : a))
  })
  const strip = (1.875104068711961 ** 2 * 0.005 * Math.sqrt(210e9 / 7850 / 12)) / (2 * Math.PI * 0.4 ** 2)
  const [first] = JSON.parse(ours.stdout).studies.modes.values.frequency
  const detail = `${milliseconds(ours.seconds)} against ${milliseconds(bare.seconds)}`
  return {
    figures: [
      { what: 'vade run on a small case, over node -e 0', value: ours.seconds / bare.seconds, atMost: 4, detail },
    ],
    agreement: { difference: Math.abs(first / strip - 1), tolerance: 1e-6 },
  }
}
