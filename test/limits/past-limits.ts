// A program of its own, so that limits.test.ts can cap its memory and time. It prints how each excess ends.
import { readFileSync } from 'node:fs'
import { zipSync } from 'fflate'
import { parseCase, runStudy } from '../../core/case'
import { readProject } from '../../core/formats/project'
import { readPxdmf } from '../../core/formats/pxdmf/read'
import { readRoss } from '../../core/formats/ross'
import { readVdm } from '../../core/formats/vdm'
import { readDxf, readMesh } from '../../core/geometry'
import { readTable } from '../../core/tables'
import { writeAt } from '../../renderer/document/paths'

const MB = 2 ** 20
const bytesOf = (text) => new TextEncoder().encode(text)
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i))
const named = (count, make) => Object.fromEntries(many(count, (i) => [`a${i}`, make(i)]))
/** Pages that are never touched cost nothing. */
const blank = (megabytes) => new Uint8Array(megabytes * MB + 1)

/** Solves a study of an example, after changes at dotted paths. */
const solving = (example, study, changes) => () => {
  const document = JSON.parse(
    readFileSync(new URL(`../../resources/examples/${example}.json`, import.meta.url), 'utf8'),
  )
  for (const [path, value] of Object.entries(changes)) writeAt(document, path.split('.'), value)
  if (typeof study !== 'string') document.studies.it = study
  return runStudy({ document: parseCase(document), files: {} }, typeof study === 'string' ? study : 'it')
}
const beam = (study, changes = {}) => solving('10-cantilever', study, changes)
const plate = (study, changes = {}) => solving('50-plate-with-hole', study, changes)
const pad = (study, changes = {}) => solving('80-fretting-pad', study, changes)
const reactor = (study, changes = {}) => solving('90-stirred-reactor', study, changes)
const levels = (from, to, count) => ({ from, to, count })

function zipClaiming(size, name) {
  const bytes = Buffer.from(zipSync({ [name]: new Uint8Array(1e4) }))
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24)
  return bytes
}

const dxf = (blocks, entities) => () =>
  readDxf(
    bytesOf(
      `0 SECTION 2 BLOCKS ${blocks} 0 ENDSEC 0 SECTION 2 ENTITIES ${entities} 0 ENDSEC 0 EOF `.replaceAll(' ', '\n'),
    ),
  )
const block = (i, body) => `0 BLOCK 2 b${i} 10 0 20 0 ${body} 0 ENDBLK`
const insert = (i, more = '') => `0 INSERT 2 b${i} 10 0 20 0${more}`
const circle = '0 CIRCLE 10 0 20 0 40 1'
const chain = (depth, copies) => many(depth, (i) => block(i, i ? many(copies, () => insert(i - 1)).join(' ') : circle))
const pxdmf = (bytes) => () => readPxdmf(bytes, 'a.pxdmf', async () => new Uint8Array(0))

/** What is too large, what its refusal must say, and how to try it. */
const excesses = [
  ['a case', /50 MB/, () => parseCase(' '.repeat(51 * MB))],
  ['nested JSON', /64 deep/, () => parseCase('['.repeat(1e5) + ']'.repeat(1e5))],
  ['a table', /100 MB/, () => readTable(blank(100), 'a.csv')],
  ['rows', /2 million rows/, () => readTable(bytesOf(`x\n${'1\n'.repeat(2.1e6)}`), 'a.csv')],
  ['columns', /16,?384/, () => readTable(bytesOf(`${'1,'.repeat(1e5)}1\n`.repeat(3)), 'a.csv')],
  ['a project', /1000 MB/, () => readProject(zipClaiming(4e9, 'case.json'), 'a.vade')],
  ['JSON in a .vdm', /400 MB/, () => readVdm(zipClaiming(5e8, 'manifest.json'))],
  ['a ROSS file', /50 MB/, () => readRoss(blank(50), 'a.toml')],
  ['a mesh file', /400 MB/, () => readMesh(blank(400))],
  [
    'the nodes of Gmsh',
    /does not fit/,
    () => readMesh(bytesOf('$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n2000000000\n')),
  ],
  ['a DXF file', /400 MB/, () => readDxf(blank(400))],
  ['an array of blocks', /1,000,000 entities/, dxf(block(0, circle), insert(0, ' 70 30000 71 30000 44 3 45 3'))],
  ['blocks that multiply', /100,000 lines/, dxf(chain(20, 10).join(' '), insert(19))],
  ['nested blocks', /64 deep/, dxf(chain(5000, 1).join(' '), insert(4999))],
  ['a PXDMF file', /400 MB/, pxdmf(blank(400))],
  ['nested XML', /50 deep/, pxdmf(bytesOf('<a>'.repeat(1e5)))],

  ['a formula', /4,?000/, beam('modes', { 'parameters.zeta.value': `${'0+'.repeat(1e5)}0` })],
  ['brackets', /100 deep/, beam('modes', { 'parameters.zeta.value': `${'('.repeat(1900)}0${')'.repeat(1900)}` })],
  ['parameters', /2,?000/, reactor('startup', { parameters: named(5e4, () => ({ value: 1 })) })],
  [
    'studies of studies',
    /20 deep/,
    beam('a0', { studies: named(1000, (i) => ({ kind: 'sweep', of: `a${i + 1}`, over: { zeta: [0.1] } })) }),
  ],
  ["a beam's elements", /100,?000/, beam('modes', { 'model.segments.0.elements': 1e9 })],
  ['supports', /1,?000/, beam('modes', { 'model.supports': many(2e4, () => ({ at: 0, type: 'pinned' })) })],
  ["a body's elements", /2,000,000/, plate('static', { 'model.bodies.0.mesh.size': '0.001 mm' })],
  ['a refinement', /2,000,000/, plate('static', { 'model.bodies.0.mesh.refine.0.size': '0.0005 mm' })],
  ["a wall's elements", /100,?000/, solving('86-furnace-wall', 'steady', { 'model.segments.0.elements': 1e9 })],
  ['states', /1,?000/, reactor('startup', { 'model.states': named(5000, () => ({ rate: 1, initial: 0 })) })],

  ['modes', /200/, beam({ kind: 'modal', count: 1e6 })],
  ['harmonics', /256/, beam({ kind: 'periodic', frequency: 'Omega', harmonics: 1e6 })],
  ['speeds', /200/, solving('30-two-disc-rotor', { kind: 'campbell', parameter: 'Omega', steps: 1e9 }, {})],
  ['samples', /1,000,000,/, reactor({ kind: 'transient', until: 1, samples: 1e12 })],
  ['steps', /100,?000/, pad({ kind: 'quasistatic', until: 6, steps: 1e9 })],
  ['contact nodes times steps', /there is room for/, pad({ kind: 'quasistatic', until: 6, steps: 1e5 })],
  ['runs', /million/, beam({ kind: 'sweep', of: 'modes', over: { zeta: levels(0, 1, 1e6), k3: levels(0, 1, 1e6) } })],
  ["a sweep's values", /100 million/, reactor({ kind: 'sweep', of: 'startup', over: { Da: levels(0.09, 0.1, 1e5) } })],
  ["a vademecum's samples", /3,?000/, beam({ kind: 'vademecum', of: 'modes', over: ['zeta'], samples: 1e9 })],
  ['unknowns to refine to', /4,000,000,/, plate({ kind: 'convergence', of: 'static', maxUnknowns: 1e12 })],
]

for (const [what, expected, attempt] of excesses) {
  const { name, message } = await (async () => attempt())().then(
    () => new Error('It was accepted.'),
    (error) => error,
  )
  console.log(JSON.stringify({ what, expected: expected.source, name, message: message.slice(0, 400) }))
}
console.log(JSON.stringify({ what: 'the end' }))
