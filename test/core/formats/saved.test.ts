import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { modelKinds, studyKinds, validateCase } from '../../../core/case'
import { readArchive, unpackData } from '../../../core/formats/archive'
import { readProject } from '../../../core/formats/project'

/** Every later version must open these. None is ever written again: a new kind gets a new file. Their data are made up. */
const folder = new URL('saved/', import.meta.url)
const names = readdirSync(folder)
const bytesOf = (name) => readFileSync(new URL(name, folder))

test.each(names)('%s opens whole, and its studies can be run again', (name) => {
  const { project, notes } = readProject(bytesOf(name), name)
  const archive = readArchive(bytesOf(name), name)
  expect([notes, project.document]).toEqual([[], archive.readJson('case.json')])
  expect(Object.keys(project.results)).toEqual(Object.keys(project.document.studies))
  for (const { name: study, entry } of archive.readJson('manifest.json').results)
    expect(project.results[study].result.values).toEqual(
      unpackData(archive.readJson(entry), archive.read).result.values,
    )
  expect(validateCase(project).filter(({ severity }) => severity === 'error')).toEqual([])
})

test('every kind of model and study is among them', () => {
  const documents = names.map((name) => readProject(bytesOf(name), name).project.document)
  const kinds = documents.flatMap(({ model, studies }) => [model, ...Object.values(studies)].map(({ kind }) => kind))
  expect([...modelKinds, ...studyKinds].map(({ kind }) => kind).filter((kind) => !kinds.includes(kind))).toEqual([])
})
