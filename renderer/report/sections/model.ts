import { modelOutline, referencedFiles, validateCase, type Case } from '../../../core/case'
import type { PlaneMesh } from '../../../core/common/mesh'
import type { Path } from '../../../core/common/problems'
import { formatInUnit, formatNumber } from '../../../core/expr/display'
import { meshQuality } from '../../../core/geometry'
import { formAt, isCompound, variantOf } from '../../document/form'
import { plainLiteral, typeset } from '../../document/formulas'
import { isContainer, readAt } from '../../document/paths'
import { scopeOf } from '../../document/quantities'
import { placeOf, summaryOf } from '../../document/summaries'
import { kindViewOf } from '../../kinds'
import { viewpoints } from '../../scene/viewpoints'
import { editorOf } from '../../sketch/editors'
import { useResults } from '../../stores/results'
import type { Block, Drawn, Fact, Item, Section } from '../blocks'
import type { Desk } from '../desk'
import { drawScene } from '../figures/scene'
import { drawSketch } from '../figures/sketch'
import { factTable } from './tables'
import { Wording } from './wording'

/** These keys of the model's items have sections of their own. */
const materialKeys = ['material']
const meshKeys = ['mesh', 'elements']
const elementNames = {
  tri3: '3-node triangles',
  tri6: '6-node triangles',
  quad4: '4-node quadrilaterals',
  quad8: '8-node quadrilaterals',
  quad9: '9-node quadrilaterals',
}

const item = (id: string, title: string, blocks: () => Block[] | Promise<Block[]>): Item => ({
  id,
  title,
  usual: true,
  blocks: async () => blocks(),
})
const figure = (caption: string, drawn?: Drawn): Block[] => (drawn ? [{ type: 'figure', caption, ...drawn }] : [])
const table = (caption: string, rows: Fact[][]): Block[] => (rows.length ? [factTable(caption, rows)] : [])

/** The paths of the entries of a list or of a record. */
function entriesAt({ document }: Case, path: Path): Path[] {
  const held = readAt(document, path)
  return isContainer(held) ? Object.keys(held).map((key) => [...path, Array.isArray(held) ? Number(key) : key]) : []
}

/** The model's keys that hold items, each of which takes a row. */
function listKeys(source: Case): string[] {
  const { document } = source
  return Object.keys(document.model).filter((key) => {
    const form = formAt(document, ['model', key])
    const isGroup = kindViewOf(document).groups.some((group) => group.key === key)
    return form && 'item' in form && (isGroup || isCompound(form.item))
  })
}

function listTable(source: Case, path: Path, leftOut: string[] = []): Block[] {
  const { document } = source
  const wording = new Wording(document)
  const rows = entriesAt(source, path).map((entry): Fact[] => {
    const [value, form, key] = [readAt(document, entry), formAt(document, entry), entry[entry.length - 1]]
    const facts: Fact[] =
      isContainer(value) && !Array.isArray(value)
        ? wording.facts(value, form, leftOut)
        : [[form?.label.title ?? 'Value', wording.text(value, form)]]
    const variant = form?.type === 'union' ? variantOf(form, value).label.title : undefined
    if (variant) facts.unshift(['Kind', variant])
    return [typeof key === 'number' ? ['No.', String(key + 1)] : ['Name', key], ...facts]
  })
  // A kind that the other columns tell, is not worth a column.
  const kinds = new Set(rows.map((facts) => facts.find(([label]) => label === 'Kind')?.[1]))
  const isTold = (facts: Fact[]): boolean => facts.slice(2).some((fact) => fact.includes(facts[1][1]))
  if (!kinds.has(undefined) && rows.every(isTold)) for (const facts of rows) facts.splice(1, 1)
  return table(formAt(document, path)?.label.title ?? String(path.at(-1)), rows)
}

/** What the model and its items hold under these keys. Items that hold the same share a row. */
function gathered(source: Case, keys: string[]): Fact[][] {
  const { document } = source
  const wording = new Wording(document)
  const owners = [['model'], ...listKeys(source).flatMap((key) => entriesAt(source, ['model', key]))]
  const rows = new Map<string, { facts: Fact[]; names: string[] }>()
  for (const owner of owners) {
    const facts = keys.flatMap((key): Fact[] => {
      const [value, form] = [readAt(document, [...owner, key]), formAt(document, [...owner, key])]
      if (isContainer(value)) return wording.facts(value, form)
      return value === undefined ? [] : [[form?.label.title ?? key, wording.text(value, form)]]
    })
    const row = rows.get(JSON.stringify(facts)) ?? { facts, names: [] }
    row.names.push(summaryOf(source, owner).title)
    if (facts.length) rows.set(JSON.stringify(facts), row)
  }
  return [...rows.values()].map(({ facts, names }) => [['Of', names.join(', ')], ...facts])
}

function modelSection(source: Case): Section {
  const { document } = source
  const kind = kindViewOf(document)
  const [lists, apart] = [listKeys(source), [...materialKeys, ...meshKeys]]
  const isIdle = (key: string): boolean => !(key in document.model) && kind.isIdle(['model', key], document.model)
  const form = formAt(document, ['model'])
  const idle = form?.type === 'object' ? [...form.fields.keys()].filter(isIdle) : []
  const settings = new Wording(document).facts(document.model, form, ['kind', ...lists, ...apart, ...idle], true)
  const problems = validateCase(source).filter(({ path }) => path[0] !== 'studies')
  return {
    id: 'model',
    title: 'Model',
    lead: [
      { type: 'facts', facts: [['Kind', `${kind.title}, ${kind.describe(document.model)}`], ...settings] },
      ...problems.map(({ severity, path, message }): Block => ({
        type: 'caveat',
        severity: severity === 'error' ? 'error' : 'warning',
        label: placeOf(source, path),
        text: message,
      })),
    ],
    items: [
      ...(!editorOf(document) ? [] : [item('model/drawing', 'Drawing', () => figure('The model', drawSketch(source)))]),
      item('model/parts', 'Tables of its parts', () =>
        [...lists.map((key) => ['model', key]), ['probes']].flatMap((path) => listTable(source, path, apart)),
      ),
    ],
  }
}

function parameterBlocks(source: Case): Block[] {
  const { parameters = {} } = source.document
  const scope = scopeOf(source)
  const rows = scope.list.map(({ name, unit, range }, i): Fact[] => {
    const text = (value: number): string => typeset(formatInUnit(value, unit))
    const written = parameters[name]?.value
    const facts: Fact[] = [
      ['Name', name],
      ['Value', text(scope.nominal[i])],
    ]
    if (written !== undefined && !plainLiteral(written)) facts.push(['Formula', typeset(String(written))])
    if (range) facts.push(['Range', range.map(text).join(' to ')])
    return facts
  })
  const files = [...new Set(referencedFiles(source.document).map(({ file }) => file))].map((file): Fact[] => [
    ['File', file],
    ['Bytes', String(readAt(source.files, [file]) ? source.files[file].length : 'Not found')],
  ])
  return [
    ...table('Parameters', rows),
    ...listTable(source, ['functions']),
    ...listTable(source, ['data']),
    ...table('Files that the case reads', files),
  ]
}

function bodyRows({ coordinates, bodies }: PlaneMesh): Fact[][] {
  return bodies.map(({ name, blocks }) => {
    const { elements, smallestAngle } = meshQuality({ coordinates, blocks })
    return [
      ['Body', name],
      ['Type', blocks.map(({ type }) => elementNames[type]).join(', ')],
      ['Elements', String(elements)],
      ['Nodes', String(new Set(blocks.flatMap(({ nodes }) => [...nodes])).size)],
      ['Smallest angle', `${formatNumber(smallestAngle, 3)}°`],
    ]
  })
}

async function drawMesh(desk: Desk): Promise<Drawn> {
  const results = useResults()
  // With no result, the 3D view shows the model and its mesh.
  results.load({})
  try {
    await desk.turnTo('', { layers: { solidShare: 0 } })
    return await drawScene(viewpoints.front)
  } finally {
    results.load(desk.project.results)
  }
}

function meshSection(desk: Desk): Section {
  const source = desk.project
  const mesh = modelOutline(source)
  const isPlane = mesh?.kind === 'plane' && kindViewOf(source.document).id !== 'wall'
  const drawing = item('mesh/drawing', 'Drawing', async () =>
    figure('The mesh, at the parameters’ own values', isPlane ? await drawMesh(desk) : drawSketch(source, true)),
  )
  const lead = [
    ...table('Mesh settings', gathered(source, meshKeys)),
    ...table('Elements', isPlane ? bodyRows(mesh) : []),
  ]
  return { id: 'mesh', title: 'Mesh', lead, items: mesh ? [drawing] : [] }
}

/** All that was put in. A section with nothing to say is left out. */
export function modelSections(desk: Desk): Section[] {
  const source = desk.project
  return [
    modelSection(source),
    { id: 'parameters', title: 'Parameters and data', lead: parameterBlocks(source), items: [] },
    { id: 'materials', title: 'Materials', lead: table('Materials', gathered(source, materialKeys)), items: [] },
    meshSection(desk),
  ].filter(({ lead, items }) => lead.length + items.length)
}
