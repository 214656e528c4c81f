import { parse } from 'node:path'
import type { Project, StoredResult } from '../../core/case'
import { refuse } from '../../core/common/problems'
import type { Result } from '../../core/common/result'
import { quote } from '../../core/expr/display'
import { vademecumFiles } from '../../core/formats/vademecum-files'
import { type CsvColumn, writeCsv, writeXlsx } from '../../core/tables'
import { isSweepResult, isVademecumResult } from '../../core/vademecum'
import { pageTemplate, reportWriter } from '../build'
import { columnsOf, keyColumns, studiesJson } from './values'

export interface Exported {
  /** With any values from `--set` written into its case. */
  project: Project
  study: string
  stored: StoredResult
  /** The name of the file to write, without its folder. */
  name: string
  /** Whether a vademecum carries the case that it came from. */
  source: boolean
}

export interface Writer {
  /** Whether the study must give its fields. */
  fields?: boolean
  /** The only kinds of study or of model that it can write. */
  studyKinds?: string[]
  modelKinds?: string[]
  /** Whether the file would say that this result did not converge. If not, such a result is not written. */
  marksFailure?(result: Result): boolean
  /** The file's content, or that of several files by their names. */
  write(exported: Exported): Promise<string | Uint8Array | Map<string, string | Uint8Array>>
}

/** By extension. */
export const writers: Record<string, Writer> = {
  '.csv': { marksFailure: isSweepResult, write: async ({ stored }) => writeCsv(resultColumns(stored.result)) },
  '.xlsx': {
    marksFailure: isSweepResult,
    write: async ({ study, stored }) => writeXlsx(resultColumns(stored.result), study),
  },
  '.json': {
    marksFailure: () => true,
    write: async ({ study, stored }) => `${JSON.stringify(studiesJson([[study, stored]]))}\n`,
  },
  '.vtu': {
    fields: true,
    modelKinds: ['solid'],
    write: async ({ stored }) => (await import('../../core/formats/vtu')).writeVtu(stored.result),
  },
  '.pvd': {
    fields: true,
    modelKinds: ['solid'],
    write: async ({ stored, name }) => (await import('../../core/formats/vtu')).writePvd(stored.result, name),
  },
  '.vade': {
    fields: true,
    marksFailure: () => true,
    async write({ project, study, stored }) {
      const { writeProject } = await import('../../core/formats/project')
      return writeProject({ ...project, results: { ...project.results, [study]: stored } })
    },
  },
  ...Object.fromEntries(Object.keys(vademecumFiles).map((extension) => [extension, vademecumWriter(extension)])),
}

/** One table of the window's Table tab, by its title. */
export function tableWriter(title: string, extension: string): Writer {
  if (extension !== '.csv' && extension !== '.xlsx') refuse([], '--table writes a .csv or an .xlsx file.')
  return {
    fields: true,
    marksFailure: ({ values }) => Object.keys(values).length > 0,
    async write({ project, study, stored }) {
      const tables = await (await reportWriter()).studyTables({ ...project, results: { [study]: stored } }, study)
      const titles = tables.map((table) => quote(table.title)).join(', ') || 'none'
      const table =
        tables.find((each) => each.title.toLowerCase() === title.toLowerCase()) ??
        refuse(['studies', study], `It has no table ${quote(title)}. It has ${titles}.`)
      return extension === '.csv' ? writeCsv(table.columns) : writeXlsx(table.columns, table.title)
    },
  }
}

function vademecumWriter(extension: string): Writer {
  return {
    fields: true,
    studyKinds: ['vademecum'],
    marksFailure: isVademecumResult,
    async write({ project: { document, files }, stored: { result }, name, source }) {
      if (!isVademecumResult(result)) throw new Error('The study gave no vademecum.')
      const vademecum = {
        ...result.details.vademecum,
        units: document.units,
        source: source ? { document, files } : undefined,
      }
      return vademecumFiles[extension].write(vademecum, { stem: parse(name).name, pageTemplate })
    },
  }
}

/** One table in SI units. A single number repeats down its column, so that no cell is empty. */
function resultColumns(result: Result): CsvColumn[] {
  const values = Object.entries(result.values).sort(([a], [b]) => Number(b === 'times') - Number(a === 'times'))
  const arrays = values.filter(([, { axis }]) => axis !== 'none').flatMap(([name, series]) => columnsOf(name, series))
  const rows = arrays.reduce((longest, { values }) => Math.max(longest, values.length), 1)
  const scalars = values
    .filter(([, { axis }]) => axis === 'none')
    .map(([name, { unit, data }]) => ({ name, unit, values: new Float64Array(rows).fill(data[0]) }))
  return [...keyColumns(result), ...arrays, ...scalars]
}
