import { basename } from 'node:path'
import { tableExtensions } from '../../core/tables/extensions'
import { readBytes } from '../files/disk'

/** Plain JSON, in the file's own units. */
export type Facts = Record<string, unknown>

/** By extension. Each loads its own reader. */
export const inspectors: Record<string, (path: string) => Promise<Facts>> = {
  ...Object.fromEntries(tableExtensions.map((extension) => [`.${extension}`, inspectTable])),
  '.msh': inspectMesh,
  '.inp': inspectMesh,
  '.dxf': inspectDrawing,
  '.json': inspectRotorOrCase,
  '.toml': inspectRotorOrCase,
  '.vade': inspectProject,
  '.vdm': inspectVademecum,
  '.pxdmf': async (path) =>
    (await import('../../core/formats/pxdmf/read')).pxdmfFacts(await (await import('../files/pxdmf')).openPxdmf(path)),
}

async function inspectTable(path: string): Promise<Facts> {
  const { readTable } = await import('../../core/tables')
  const { rows, columns, textColumns, doubts, notes, reading } = readTable(await readBytes(path), basename(path))
  return {
    kind: 'table',
    rows,
    columns: columns.map(({ name }) => name),
    units: columns.map(({ unit, written, start }) => (start || !unit ? unit : written.unit)),
    sums: columns.map(({ values }) => values.reduce((sum, value) => sum + (value || 0), 0)),
    empty: columns.map(({ values }) => values.reduce((count, value) => count + Number(Number.isNaN(value)), 0)),
    textColumns,
    format: reading.format,
    notes: [...notes, ...doubts.map(([, reason]) => reason)],
  }
}

async function inspectMesh(path: string): Promise<Facts> {
  const { meshFacts, readMesh } = await import('../../core/geometry')
  return meshFacts(readMesh(await readBytes(path)))
}

async function inspectDrawing(path: string): Promise<Facts> {
  const { drawingFacts, readDxf } = await import('../../core/geometry')
  return drawingFacts(readDxf(await readBytes(path)))
}

async function inspectRotorOrCase(path: string): Promise<Facts> {
  const { rotorIn } = await import('../files/open')
  const rotor = await rotorIn(path, await readBytes(path))
  return rotor ? { kind: 'rotor', ...rotor.facts, notes: rotor.notes } : inspectProject(path)
}

async function inspectProject(path: string): Promise<Facts> {
  const [{ entryOf, referencedFiles, studyKey }, { openProject }] = await Promise.all([
    import('../../core/case'),
    import('../files/open'),
  ])
  const { kind, project, notes } = await openProject(path)
  const { title, model, parameters = {}, studies = {} } = project.document
  function stateOf(study: string): string {
    const stored = entryOf(project.results, study)
    if (!stored) return 'none'
    return stored.key !== studyKey(project, study) ? 'outdated' : stored.result.converged ? 'current' : 'failed'
  }
  return {
    kind,
    title,
    model: model.kind,
    parameters: Object.entries(parameters).map(([name, { value, range }]) => ({ name, value, range })),
    studies: Object.entries(studies).map(([name, study]) => ({ name, kind: study.kind, result: stateOf(name) })),
    files: referencedFiles(project.document).map(({ file }) => file),
    notes,
  }
}

async function inspectVademecum(path: string): Promise<Facts> {
  const [{ readVdm }, { inSI }] = await Promise.all([import('../../core/formats/vdm'), import('../../core/expr/units')])
  const { title, method, parameters, fixed, outputs, error, tolerance, solves, warnings } = readVdm(
    await readBytes(path),
    basename(path),
  )
  return {
    kind: 'vademecum',
    title,
    method,
    parameters: parameters.map(({ name, range, unit }) => ({ name, range, unit: inSI(unit) })),
    fixed: fixed.map(({ name, value, unit }) => ({ name, value, unit: inSI(unit) })),
    outputs: outputs.filter(({ extra }) => !extra).map(({ name, unit, error }) => ({ name, unit, error })),
    error,
    tolerance,
    solves,
    notes: warnings,
  }
}
