import { parseCase, runStudy } from '../core/case'
import { bestTime, relativeDifference, type Outcome } from './harness'

const nodes = 1000

/** A block is pressed on a large rigid cylinder, and rubbed to and fro. */
function block(method: string): string {
  return JSON.stringify({
    format: 1,
    model: {
      kind: 'solid',
      plane: 'strain',
      bodies: [
        {
          name: 'block',
          material: { E: 3000, nu: 0.3 },
          rectangle: [-1, 0, 1, 0.25],
          mesh: { divisions: [nodes - 1, 12], order: 1 },
        },
      ],
      supports: [{ on: 'top', ux: '0.004*sin(2*pi*t)', uy: '-0.01*min(4*t, 1)' }],
      contacts: [{ name: 'base', on: 'bottom', against: { circle: [0, -30, 30] }, friction: 0.3 }],
    },
    probes: { forceX: { field: 'fx', on: 'base' }, forceY: { field: 'fy', on: 'base' } },
    studies: { rub: { kind: 'quasistatic', until: 1, steps: 40, method } },
  })
}

async function solve(method: string): Promise<{ seconds: number; text: string; forces: number[] }> {
  const { seconds, answer } = await bestTime(
    () => runStudy({ document: parseCase(block(method)), files: {} }, 'rub'),
    1,
  )
  const { relaxations, forceX, forceY } = answer.values
  const text = `${relaxations.data[0]} relaxations in ${seconds.toFixed(1)} s`
  return { seconds, text, forces: [...forceX.data, ...forceY.data] }
}

export default async function latin(): Promise<Outcome> {
  const [fas, plain] = [await solve('latin-fas'), await solve('latin')]
  return {
    figures: [
      {
        what: 'Speed of LATIN/FAS over LATIN, 1,000 contact nodes',
        value: plain.seconds / fas.seconds,
        atLeast: 1,
        detail: `${fas.text} against ${plain.text}`,
      },
    ],
    agreement: { difference: relativeDifference(fas.forces, plain.forces), tolerance: 5e-4 },
  }
}
