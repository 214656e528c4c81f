// Writes the simulated records of the calibration examples: `npx tsx scripts/simulate-records.ts`.
import { readFileSync, writeFileSync } from 'node:fs'
import { parseCase, runStudy, type CaseDocument } from '../core/case'
import { seededRandom } from '../core/common/random'
import { gaussian } from '../core/inverse/distributions'

const random = seededRandom(2)
const load = (path: string): CaseDocument => parseCase(readFileSync(`resources/${path}`, 'utf8'))
const save = (name: string, lines: string[]): void =>
  writeFileSync(`resources/examples/${name}`, `${lines.join('\n')}\n`)

async function solved(document: CaseDocument, study: string): Promise<(name: string) => Float64Array> {
  const result = await runStudy({ document, files: {} }, study)
  if (!result.converged) throw new Error(result.failure)
  return (name) => result.values[name].data
}

async function orbits(rpm: number): Promise<void> {
  const rig = load('tutorials/rig.json')
  const truth = { Omega: `${rpm} rpm`, kx: '18 N/mm', ky: '31 N/mm', c: '90 N*s/m', me: '3.1 g' }
  const parameters = {
    ...rig.parameters,
    ...Object.fromEntries(Object.entries(truth).map(([name, value]) => [name, { value }])),
  }
  const values = await solved({ ...rig, parameters }, 'steady')
  const [times, period] = [values('times'), 60 / rpm]
  const count = times.filter((time) => time < period * (1 - 1e-9)).length
  const stride = Math.ceil(count / 64)
  const rows = Array.from({ length: Math.floor((3 * count) / stride) }, (_, i) => {
    const [turn, entry] = [Math.floor((i * stride) / count), (i * stride) % count]
    const readings = ['x', 'y'].map((probe) => (1e6 * values(probe)[entry] + 4 * gaussian(random)).toFixed(1))
    return [(1e3 * (turn * period + times[entry])).toFixed(4), ...readings].join(';').replaceAll('.', ',')
  })
  save(`rig-${rpm}rpm.csv`, ['Simulated orbit: not a measurement', `Speed;${rpm}`, '', 't;x;y', 'ms;µm;µm', ...rows])
}

async function fireBoard(): Promise<void> {
  const { data: _, ...board } = load('examples/94-fire-board.json')
  const points = Array.from({ length: 51 }, (_, i): [string, string] => [
    `${20 * i} degC`,
    `${0.17 + 0.3 * (i / 50) ** 2 + 0.05 * (i / 50)} W/(m*K)`,
  ])
  const studies = { heating: { kind: 'transient', until: '60 min', samples: 120 } } as CaseDocument['studies']
  const values = await solved({ ...board, functions: { k: { points } }, studies }, 'heating')
  const rows = Array.from(values('times'), (time, i) => {
    const clock = new Date(1e3 * (14 * 3600 + Math.round(time))).toISOString().slice(11, 19)
    return [
      clock,
      ...['T1', 'T2', 'T3'].map((probe) => (values(probe)[i] - 273.15 + 3 * gaussian(random)).toFixed(1)),
    ].join()
  })
  save('fire-board.csv', ['# Simulated record: not a measurement', 'Clock,T1 (°C),T2 (°C),T3 (°C)', ...rows])
}

for (const rpm of [900, 1100, 1250, 1400]) await orbits(rpm)
await fireBoard()
