import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createContext, runInContext } from 'node:vm'
import { expect, test } from 'vitest'
import { parseCase, studyKey, validateCase } from '../../core/case'
import { studyMemory } from '../../core/case/memory'
import { InputError } from '../../core/common/problems'
import { parseUnit } from '../../core/expr/units'
import { readProject } from '../../core/formats/project'
import { vademecumOf } from '../../core/formats/pxdmf/convert'
import { readPxdmf } from '../../core/formats/pxdmf/read'
import { writePxdmf } from '../../core/formats/pxdmf/write'
import { readRoss } from '../../core/formats/ross'
import { readVdm } from '../../core/formats/vdm'
import { readDxf, readMesh } from '../../core/geometry'
import { readTable, writeXlsx } from '../../core/tables'
import { evaluate } from '../../core/vademecum'
import { bytesOf, Mutator } from './mutations'
import * as samples from './samples'

/** `VADE_FUZZ=100 VADE_SEED=2` goes on a hundred times as long, with other inputs. */
const [LENGTH, SEED] = [Number(process.env.VADE_FUZZ ?? 1), Number(process.env.VADE_SEED ?? 1)]
const HANG_MILLISECONDS = 20_000
/** What a message shows when a value that it quotes was never there. */
const UNCLEAR = /\bundefined\b|\[object |Cannot read prop|is not a function|is not iterable|call stack/

const fileAt = (path) => new Uint8Array(readFileSync(new URL(path, import.meta.url)))
const gallery = new URL('../../resources/examples/', import.meta.url)
const examples = readdirSync(gallery)
  .filter((name) => name.endsWith('.json'))
  .map((name) => JSON.parse(readFileSync(new URL(name, gallery), 'utf8')))
const vdm = fileAt('../core/formats/vdm-format-1.vdm')
const files = Object.fromEntries(readdirSync(gallery).map((name) => [name, fileAt(new URL(name, gallery))]))

/** All that the window does with a case as it opens. */
function check(document) {
  const source = { document, files }
  const errors = validateCase(source).filter(({ severity }) => severity === 'error')
  for (const name of Object.keys(document.studies ?? {})) [studyKey, studyMemory].forEach((use) => use(source, name))
  if (errors.length) throw new InputError(errors)
}

function checkFormula(formula) {
  const parameters = { k: { value: 1 }, L: { value: '1 m' } }
  const model = { kind: 'equations', states: { u: { rate: `sign(${formula})`, initial: 0.5 } } }
  check({ format: 1, parameters, model })
}

const evaluateMidway = (vademecum) =>
  evaluate(
    vademecum,
    vademecum.parameters.map(({ range: [low, high] }) => (low + high) / 2),
  )
const asJson = (value) => bytesOf(JSON.stringify(value))
const nothingBeside = async () => new Uint8Array(8)
const workbook = writeXlsx([
  { name: 't', unit: 's', values: [0, 1, 2] },
  { name: 'x', values: [3, 4, 5] },
])

/** Each has its runs, its sound samples, the way to damage one, and its reader. */
const readers = {
  formulas: [300, samples.formulas, 'text', checkFormula],
  units: [300, samples.units, 'text', (text) => parseUnit(text) ?? checkFormula(`1 ${text}`)],
  'the text of a case': [200, examples.map((each) => JSON.stringify(each)), 'text', (text) => parseCase(text)],
  'the keys of a case': [150, examples, 'json', (json) => check(parseCase(JSON.stringify(json)))],
  tables: [300, samples.tables.map(bytesOf), 'bytes', (bytes) => readTable(bytes, 'a.csv')],
  workbooks: [150, [workbook], 'zip', (bytes) => readTable(bytes, 'a.xlsx')],
  meshes: [500, samples.meshes.map(bytesOf), 'bytes', readMesh],
  DXF: [100, samples.drawings.map(bytesOf), 'bytes', (bytes) => readDxf(bytes)],
  'ROSS in TOML': [80, [bytesOf(samples.rotorToml)], 'bytes', (bytes) => check(readRoss(bytes, 'a.toml').document)],
  'ROSS in JSON': [80, [samples.rotor], 'json', (json) => check(readRoss(asJson(json), 'a.json').document)],
  PXDMF: [
    40,
    [bytesOf(writePxdmf({ ...readVdm(vdm), fields: [] }))],
    'bytes',
    async (bytes) => evaluateMidway(vademecumOf(await readPxdmf(bytes, 'a.pxdmf', nothingBeside), 'a.pxdmf')),
  ],
  '.vdm': [100, [vdm], 'zip', (bytes) => evaluateMidway(readVdm(bytes))],
  '.vade': [60, [fileAt('../core/formats/project-format-1.vade')], 'zip', (bytes) => readProject(bytes, 'a.vade')],
}

const context = createContext()
/** A test's own time limit cannot stop a loop. */
const unlessHung = (work) => runInContext('work()', Object.assign(context, { work }), { timeout: HANG_MILLISECONDS })

test.each(Object.keys(readers))(
  'damaged %s give a result or a clear refusal',
  async (name) => {
    const [runs, sound, damage, read] = readers[name]
    for (const sample of sound) await read(sample)
    const mutator = new Mutator(SEED)
    const faults = new Map()
    let refused = 0
    for (let run = 0; run < runs * LENGTH; run++) {
      const input = mutator[damage](mutator.pick(sound))
      try {
        await unlessHung(() => read(input))
      } catch (error) {
        refused++
        if (error instanceof InputError && !UNCLEAR.test(error.message)) continue
        const fault = String(error.stack)
          .replace(/^.*/, (line) => line.slice(0, 300))
          .split('\n')
          .slice(0, 4)
          .join('\n')
        const place = /^ +at .*/m.exec(error.stack)?.[0]
        if (faults.has(place)) continue
        const kept = join(tmpdir(), `vade-fuzz-${name.replace(/\W+/g, '-')}-${SEED}-${run}`)
        writeFileSync(kept, damage === 'json' ? JSON.stringify(input) : input)
        faults.set(place, `${kept}: ${fault}`)
      }
    }
    expect([...faults.values()]).toEqual([])
    // Damage that is always refused, or never, has tested little.
    expect(refused / (runs * LENGTH)).toSatisfy((share) => share > 0.05 && share < 0.99)
  },
  60_000 * LENGTH,
)
