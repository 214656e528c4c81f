import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { builtPath } from '../host/build'
import { beta4, cantilever, cubic, force, frequency, steadyAmplitude } from './cantilever'
import { bestTime, inTemporaryFolder, runNode, runProcess, type Outcome } from './harness'

const zeta = 0.1
const accuracy = 0.01
/** With one period fewer, CalculiX misses the accuracy. */
const [periods, stepsPerPeriod] = [5, 24]
/** CalculiX's beams are solids, so the beam is slender, and its motion small enough to be geometrically linear. */
const [side, shrink] = [0.01, 1e-4]

const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n')
const short = (value: number): string => value.toExponential(8)

function cards(): string {
  const step = (2 * Math.PI) / frequency / stepsPerPeriod
  const stretch = (i: number): number => (i - 40) / 16
  return `*NODE, NSET=ALL
${lines(501, (i) => `${i + 1}, ${i / 500}, 0, 0`)}
502, 1, -1, 0
*ELEMENT, TYPE=B31, ELSET=BEAM
${lines(500, (i) => `${i + 1}, ${i + 1}, ${i + 2}`)}
*ELEMENT, TYPE=SPRINGA, ELSET=SPRING
501, 502, 501
*NSET, NSET=TIP
501
*MATERIAL, NAME=UNIT
*ELASTIC
${short(12 / beta4 / side ** 4)}, 0
*DENSITY
${short(1 / side ** 2)}
*DAMPING, ALPHA=${2 * zeta}, BETA=0
*BEAM SECTION, ELSET=BEAM, MATERIAL=UNIT, SECTION=RECT
${side}, ${side}
0, 0, 1
*SPRING, ELSET=SPRING, NONLINEAR

${lines(81, (i) => `${short(shrink * cubic * stretch(i) ** 3)}, ${short(shrink * stretch(i))}`)}
*BOUNDARY
1, 1, 6
502, 1, 3
*AMPLITUDE, NAME=WAVE
${lines(periods * stepsPerPeriod + 1, (i) => `${short(i * step)}, ${short(Math.cos(frequency * i * step))}`)}
*STEP, INC=100000
*DYNAMIC, DIRECT
${short(step)}, ${short(periods * stepsPerPeriod * step)}
*CLOAD, AMPLITUDE=WAVE
501, 2, ${short(shrink * force)}
*NODE PRINT, NSET=TIP
U
*END STEP
`
}

/** Ours is timed as the window's solver process runs it, from the case on. The detail adds a cold start of Node. */
export default function dynamic(): Outcome | Promise<Outcome> {
  if (spawnSync('ccx', ['-v']).error) return { skipped: 'CalculiX (ccx) is not installed' }
  return inTemporaryFolder(async (cwd) => {
    const damping = { firstMode: zeta }
    writeFileSync(join(cwd, 'job.inp'), cards())
    writeFileSync(
      join(cwd, 'case.json'),
      JSON.stringify(cantilever(damping, { kind: 'periodic', frequency, harmonics: 3, method: 'hmh' }).document),
    )
    const ours = runNode(['--single-threaded', builtPath('main/vade.js'), 'run', 'case.json', '--json'], {
      cwd,
      env: { VADE_CONFIG: join(cwd, 'config') },
    })
    const theirs = runProcess('ccx', ['job'], { cwd, env: { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' } })
    const tips = [...readFileSync(join(cwd, 'job.dat'), 'utf8').matchAll(/^\s+501\s+\S+\s+(\S+)/gm)].map(
      ([, tip]) => Number(tip) / shrink,
    )
    const amplitudes = [
      JSON.parse(ours.stdout).studies.study.values['tip.max'],
      Math.max(...tips.slice(-stepsPerPeriod)),
    ]
    const exact = await steadyAmplitude(damping, 25)
    const [quick, slow] = [(await bestTime(() => steadyAmplitude(damping, 3))).seconds, theirs.processorSeconds]
    const detail = `${(1e3 * quick).toFixed(0)} ms against ${slow.toFixed(1)} s; ${(slow / ours.processorSeconds).toFixed(0)}× as a whole process`
    return {
      figures: [{ what: 'Steady amplitude, HMH over CalculiX *DYNAMIC', value: slow / quick, atLeast: 100, detail }],
      agreement: {
        difference: Math.max(...amplitudes.map((amplitude) => Math.abs(amplitude / exact - 1))),
        tolerance: accuracy,
      },
    }
  })
}
