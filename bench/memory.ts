import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseCase } from '../core/case'
import { studyMemory } from '../core/case/memory'
import type { Path } from '../core/common/problems'
import { builtPath, projectRoot } from '../host/build'
import { writeAt } from '../renderer/document/paths'
import { inTemporaryFolder, type Outcome, runNode } from './harness'

type Change = [path: Path, value: unknown]

const size = (value: string, body = 0): Change => [['model', 'bodies', body, 'mesh', 'size'], value]
const elements = (count: number): Change => [['model', 'segments', 0, 'elements'], count]
const study = (keys: object): Change => [['studies', 'it'], keys]
const steady = study({ kind: 'static' })
const modes = (count: number): Change => study({ kind: 'modal', count })
const linear: Change = [['model', 'bodies', 0, 'mesh', 'order'], 1]

/** Examples of the gallery, grown until the study's own memory outweighs that of an idle process. */
const trials: [what: string, example: string, ...changes: Change[]][] = [
  ['Solid, static', '50-plate-with-hole', size('1 mm'), steady],
  ['Solid, static, finer', '50-plate-with-hole', size('0.55 mm'), steady],
  ['Solid, linear elements', '50-plate-with-hole', size('0.5 mm'), linear, steady],
  ['Solid, 40 modes', '50-plate-with-hole', size('1.6 mm'), modes(40)],
  [
    'Contact history',
    '80-fretting-pad',
    size('0.12 mm'),
    size('0.12 mm', 1),
    study({ kind: 'quasistatic', until: 6, steps: 30 }),
  ],
  ['Thermal body, steady', '88-heat-sink', size('0.1 mm'), steady],
  [
    'Thermal body, transient',
    '88-heat-sink',
    size('0.25 mm'),
    study({ kind: 'transient', until: 60, tolerance: 0.01 }),
  ],
  ['Wall, transient', '86-furnace-wall', elements(50_000), study({ kind: 'transient', until: 600, tolerance: 0.01 })],
  ['Beam, 40 modes', '10-cantilever', elements(50_000), modes(40)],
  ['Beam, periodic', '10-cantilever', elements(50_000), study({ kind: 'periodic', frequency: 'Omega', harmonics: 15 })],
  ['Beam, transient', '10-cantilever', elements(20_000), study({ kind: 'transient', until: 0.05 })],
  ['Rotor, Campbell diagram', '30-two-disc-rotor', elements(10_000), study({ kind: 'campbell', parameter: 'Omega' })],
  ['Equations, a million samples', '91-pendulum', study({ kind: 'transient', until: 5, samples: 1e6 })],
  [
    'Sweep of histories',
    '90-stirred-reactor',
    [['studies', 'startup'], { kind: 'transient', until: 1, samples: 20_000 }],
    study({ kind: 'sweep', of: 'startup', over: { Da: { from: 0.09, to: 0.15, count: 400 } } }),
  ],
  [
    'Vademecum with fields',
    '50-plate-with-hole',
    size('2.5 mm'),
    study({ kind: 'vademecum', of: 'static', over: ['d'], samples: 30 }),
  ],
]

/** As a solver process does it: with fields, and packed for the window. */
const SOLVE = `
  import { readFileSync } from 'node:fs'
  import { serialize } from 'node:v8'
  import { parseCase, runStudy } from ${JSON.stringify(pathToFileURL(builtPath('modules/index.js')))}
  const document = parseCase(readFileSync(process.argv[1], 'utf8'))
  const result = await runStudy({ document, files: {} }, 'it', { fields: true })
  serialize(result)
  console.log(result.converged)`

export default function memory(): Promise<Outcome> {
  return inTemporaryFolder((folder) => {
    const runs = trials.map(([what, example, ...changes]) => {
      const document = parseCase(readFileSync(join(projectRoot, `resources/examples/${example}.json`), 'utf8'))
      for (const [path, value] of changes) writeAt(document, path, value)
      writeFileSync(join(folder, 'case.json'), JSON.stringify(document))
      const expected = (studyMemory({ document, files: {} }, 'it')?.bytes ?? NaN) / 1e6
      const { megabytes, stdout } = runNode(['--input-type=module', '-e', SOLVE, join(folder, 'case.json')])
      return { what, expected, megabytes, converged: stdout.trim() === 'true' }
    })
    return {
      figures: runs.map(({ what, expected, megabytes }) => ({
        what: `${what}: the factor between estimate and peak`,
        value: Math.max(expected / megabytes, megabytes / expected),
        atMost: 2,
        detail: `${expected.toFixed(0)} MB estimated, ${megabytes.toFixed(0)} MB measured`,
      })),
      agreement: { difference: runs.filter(({ converged }) => !converged).length, tolerance: 0 },
    }
  })
}
