import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { builtPath, projectRoot } from '../host/build'
import { inTemporaryFolder, runNode, type Figure, type Outcome } from './harness'

interface Growing {
  what: string
  /** A case whose study `run` gives a value `answer` that its size leaves alone. */
  caseAt(scale: number): object
  answer: string
  /** The power of the size that the method's work grows with. */
  order: number
}

/** Caches and the garbage collector cost a large problem more for each unknown. */
const ALLOWANCE = 1.5

const example = (name: string): object =>
  JSON.parse(readFileSync(join(projectRoot, 'resources/examples', `${name}.json`), 'utf8'))

function block(scale: number): object {
  const side = Math.round(120 * Math.sqrt(scale))
  const body = {
    name: 'block',
    material: { E: 1, nu: 0.3 },
    rectangle: [0, 0, 1, 1],
    mesh: { divisions: [side, side] },
  }
  const supports = [
    { on: 'left', ux: 0 },
    { on: 'bottom', uy: 0 },
  ]
  return {
    model: { kind: 'solid', plane: 'stress', bodies: [body], supports, loads: [{ on: 'top', pressure: 'x/1000' }] },
    probes: { sink: { field: 'uy', at: [0.5, 0.5] } },
    studies: { run: { kind: 'static' } },
  }
}

const wall = (scale: number): object => ({
  model: {
    kind: 'thermal',
    initial: 300,
    segments: [{ length: 1, elements: 2000 * scale, material: { capacity: 1, conductivity: 'T/300' } }],
    boundaries: [{ on: 'left', temperature: '300 + 100*t^2' }],
  },
  probes: { back: { field: 'T', at: 1 } },
  studies: { run: { kind: 'transient', until: 1 } },
})

const oscillator = (scale: number): object => ({
  model: { kind: 'equations', states: { y: { rate: 'cos(t) - y', initial: 0 } } },
  studies: { run: { kind: 'transient', until: `${scale}*2000*pi` } },
})

const pad = (scale: number): object => ({
  ...example('82-sliding-pad'),
  studies: { run: { kind: 'quasistatic', until: 2, steps: 100 * scale } },
})

const sweep = (scale: number): object => ({
  ...example('10-cantilever'),
  studies: {
    modes: { kind: 'modal', count: 1 },
    run: { kind: 'sweep', of: 'modes', over: { zeta: { from: 0.02, to: 0.1, count: 2000 * scale } } },
  },
})

const growing: Growing[] = [
  { what: 'elements of a solid', caseAt: block, answer: 'sink', order: 1.5 },
  { what: 'elements of a wall', caseAt: wall, answer: 'back.final', order: 1 },
  { what: 'span of a transient', caseAt: oscillator, answer: 'y.final', order: 1 },
  { what: 'steps of a contact', caseAt: pad, answer: 'drag.final', order: 1 },
  { what: 'runs of a sweep', caseAt: sweep, answer: 'frequency', order: 1 },
]

function measure(
  cwd: string,
  { caseAt, answer }: Growing,
  scale: number,
): Record<'seconds' | 'megabytes' | 'value', number> {
  writeFileSync(join(cwd, 'case.json'), JSON.stringify({ format: 1, ...caseAt(scale) }))
  const { stdout, megabytes } = runNode(
    [builtPath('main/vade.js'), 'run', 'case.json', '--study', 'run', '--jobs', '1', '--json'],
    { cwd },
  )
  const { seconds, values } = JSON.parse(stdout).studies.run
  return { seconds, megabytes, value: [values[answer]].flat(2)[0] }
}

export default function growth(): Promise<Outcome> {
  return inTemporaryFolder((cwd) => {
    const pairs = growing.map((each) => [measure(cwd, each, 1), measure(cwd, each, 10)])
    const figures = growing.flatMap(({ what, order }, i): Figure[] => {
      const [small, large] = pairs[i]
      return [
        {
          what: `Ten times the ${what}: time`,
          value: large.seconds / small.seconds,
          atMost: Math.round(ALLOWANCE * 10 ** order),
          detail: `${large.seconds.toFixed(2)} s against ${small.seconds.toFixed(2)} s`,
        },
        {
          what: `Ten times the ${what}: peak memory`,
          value: large.megabytes / small.megabytes,
          atMost: 10,
          detail: `${large.megabytes.toFixed(0)} MB against ${small.megabytes.toFixed(0)} MB`,
        },
      ]
    })
    const difference = Math.max(...pairs.map(([small, large]) => Math.abs(large.value / small.value - 1)))
    return { figures, agreement: { difference, tolerance: 1e-3 } }
  })
}
