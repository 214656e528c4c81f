import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { parseCase } from '../core/case'
import { PreparedCase } from '../core/case/prepare'
import { seededRandom } from '../core/common/random'
import { LineFeed } from '../core/inverse/tracking/lines'
import type { Estimate } from '../core/inverse/tracking/types'
import { bestTime, relativeDifference, type Outcome } from './harness'

const steel = { conductivity: '42 W/(m*K)', density: '7850 kg/m^3', specificHeat: '500 J/(kg*K)' }

/** A steel pipe's bore, from a noisy reading outside every 4 s. It gives the seconds that each of so many more take. */
async function openPipe(
  method: string,
  estimate: (each: Estimate) => void,
): Promise<(count: number) => Promise<number>> {
  const document = parseCase({
    format: 1,
    parameters: { bore: { value: 400, range: [300, 700] } },
    model: {
      kind: 'thermal',
      innerRadius: 0.15,
      initial: 400,
      segments: [{ length: 0.03, elements: 1000, material: steel }],
      boundaries: [{ on: 'left', temperature: 'bore' }],
    },
    probes: { outside: { field: 'T', at: 0.18 } },
    studies: {
      step: { kind: 'transient', until: 4 },
      inside: {
        kind: 'track',
        of: 'step',
        unknown: 'bore',
        x: 't',
        match: { outside: 'T' },
        hold: 'linear',
        noise: 0.05,
        method,
      },
    },
  })
  const prepared = new PreparedCase({ document, files: {} })
  const session = await prepared
    .study('inside')
    .live?.open(prepared.scope.nominal, { estimate, notice: () => undefined })
  if (!session) throw new Error('The study does not track.')
  const lines = new LineFeed('pipe', session)
  const [random, encoder] = [seededRandom(1), new TextEncoder()]
  await lines.push(encoder.encode('t,T\n'))
  let row = 0
  const line = (): string => `${4 * row},${(450 - 50 * Math.cos(row++ / 100) + 0.17 * (random() - 0.5)).toFixed(4)}\n`
  return async (count) => {
    const bytes = encoder.encode(Array.from({ length: count }, line).join(''))
    return (await bestTime(() => lines.push(bytes), 1)).seconds / count
  }
}

async function blocksOf(take: (count: number) => Promise<number>, blocks: number, size: number): Promise<number[]> {
  const seconds: number[] = []
  while (seconds.length < blocks) seconds.push(await take(size))
  return seconds.sort((a, b) => a - b)
}

function heldBytes(): number {
  setFlagsFromString('--expose-gc')
  // The buffers that one collection finds dead are only freed by the start of the next.
  for (let pass = 0; pass < 3; pass++) runInNewContext('gc')()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

export default async function tracking(): Promise<Outcome> {
  const [exact, reduced]: number[][] = [[], []]
  const full = await openPipe('model', ({ value }) => exact.push(value - 400))
  await full(20)
  const [slow] = await blocksOf(full, 4, 5)
  const modes = await openPipe('pgd', ({ value }) => reduced.length < exact.length && reduced.push(value - 400))
  await modes(20_000)
  const early = (await blocksOf(modes, 9, 10_000))[4]
  const before = heldBytes()
  await blocksOf(modes, 80, 10_000)
  const late = (await blocksOf(modes, 9, 10_000))[4]
  const after = heldBytes()
  const micro = (seconds: number): string => `${(1e6 * seconds).toFixed(1)} µs`
  const mega = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`
  return {
    figures: [
      {
        what: 'An update for a wall of 1,000 elements, on the vademecum against the full model',
        value: slow / early,
        atLeast: 20,
        detail: `${micro(early)} against ${(1e3 * slow).toFixed(0)} ms`,
      },
      {
        what: 'Time for each reading, at a million against 100,000',
        value: late / early,
        atMost: 1.25,
        detail: `${micro(late)} against ${micro(early)}`,
      },
      {
        what: 'Memory held, at a million readings against 100,000',
        value: after / before,
        atMost: 1.05,
        detail: `${mega(after)} against ${mega(before)}`,
      },
    ],
    agreement: { difference: relativeDifference(reduced, exact), tolerance: 1e-3 },
  }
}
