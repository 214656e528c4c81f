import { readFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import { unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { jsonBytes } from '../../../core/formats/archive'
import { readProject, writeProject } from '../../../core/formats/project'
import { evaluate } from '../../../core/vademecum'
import { firstFrequency, tipDeflection } from '../../host/cantilever'

/** Every later version must read this file. It is never written again. */
const saved = readFileSync(new URL('project-format-1.vade', import.meta.url))
const open = (bytes = saved) => readProject(bytes, 'a.vade')

function withEntry(entry, change) {
  const entries = unzipSync(saved)
  return zipSync({ ...entries, [entry]: jsonBytes(change(JSON.parse(Buffer.from(entries[entry]).toString()))) })
}

test('a project of format 1 opens whole', () => {
  const { project, notes } = open()
  const { document, files, results, view } = project
  expect([notes, view, document.studies.later]).toEqual([[], { tab: 'charts' }, { kind: 'future', depth: 3 }])
  expect(Buffer.from(files['data/load.csv']).toString()).toBe('x,y [kN]\n0,0\n1,0.1\n')
  expect(Object.keys(results)).toEqual(['bend', 'modes', 'lengths', 'chart', 'steady'])
  expect(results.bend.result.values.tip.data[0]).toBeCloseTo(tipDeflection(), 10)
  expect(results.modes.result.values.frequency.data[0]).toBeCloseTo(firstFrequency(), 2)
  const { values } = evaluate(results.chart.result.details.vademecum, [1.2, 10])
  expect(values.tip.data[0]).toBeCloseTo(tipDeflection(1.2), 6)
})

test('saving loses nothing, whatever the names', () => {
  const { project } = open()
  const names = ['__proto__', 'constructor', '../..', 'C:\\a b.csv', '', 'ü.json']
  project.files = Object.fromEntries(names.map((name, i) => [name, Uint8Array.of(i)]))
  project.results = { ...project.results, ...Object.fromEntries(names.map((name) => [name, project.results.bend])) }
  const back = open(writeProject(project)).project
  expect(Object.entries(back.files)).toEqual(Object.entries(project.files))
  expect(Object.entries(back.results)).toEqual(Object.entries(project.results))
  expect(back.document).toEqual(project.document)
})

test.each([
  ['bend', (result) => delete result.values.tip.unit],
  ['bend', (result) => (result.values = null)],
  ['modes', (result) => (result.fields.displacement.data = new Float64Array(3))],
  ['modes', (result) => (result.fields.displacement.mesh.parts[0].points = [0, 1e6])],
  ['modes', (result) => (result.fields.displacement.mesh = { kind: 'plane' })],
  ['lengths', (result) => result.details.runs.pop()],
  ['lengths', (result) => (result.details.parameters[0].unit = 'cubits')],
  ['lengths', (result) => (result.values.frequency.shape = [3, 9])],
  ['chart', (result) => result.details.vademecum.parameters.pop()],
])('a damaged result of %s is left out, and the rest opens (%#)', (study, damage) => {
  const { project } = open()
  damage(project.results[study].result)
  const back = open(writeProject(project))
  expect(back.notes).toEqual([expect.stringContaining(`"${study}" is damaged`)])
  expect(Object.keys(back.project.results)).toEqual(Object.keys(project.results).filter((name) => name !== study))
})

test('a flipped bit in a result is found', () => {
  const bytes = Buffer.from(saved)
  const { data } = open().project.results.modes.result.values.frequency
  bytes[bytes.indexOf(Buffer.from(data.buffer))] ^= 1
  expect(open(bytes).notes).toEqual([expect.stringContaining('"modes" is damaged')])
})

test('a project that is cut short anywhere after its case gives the case, and all else that is whole', () => {
  const whole = open().project
  const bytes = writeProject(whole)
  const kept = new Set()
  for (
    let length = Buffer.from(bytes).indexOf('view.json');
    length < bytes.length;
    length += length < 2000 ? 37 : 997
  ) {
    const { project, notes } = open(bytes.subarray(0, length))
    expect(project.document).toEqual(whole.document)
    expect(notes[0]).toMatch(/a.vade is cut short/)
    for (const group of ['files', 'results'])
      for (const [name, part] of Object.entries(whole[group]))
        if (name in project[group]) expect(isDeepStrictEqual(project[group][name], part)).toBe(true)
        else expect(notes.join()).toContain(`"${name}" is damaged`)
    kept.add(notes.length)
  }
  expect(kept.size).toBeGreaterThan(3)
  expect(open(bytes.subarray(0, -1)).project).toEqual(whole)
})

test('what cannot be opened is refused with its cause, and is never written', () => {
  expect(() => open(withEntry('manifest.json', (json) => ({ ...json, format: 2 })))).toThrow(/newer Vademecum/)
  expect(() => open(withEntry('case.json', (json) => ({ ...json, format: 2, novelty: 1 })))).toThrow(/Update Vademecum/)
  expect(() => open(withEntry('manifest.json', () => []))).toThrow(/not a Vademecum project/)
  expect(() => open(withEntry('case.json', (json) => ({ ...json, modle: 1 })))).toThrow(/modle/)
  expect(() => open(saved.subarray(0, 300))).toThrow(/a.vade is damaged or incomplete/)
  expect(() => writeProject({ document: { format: 1 }, files: {}, results: {} })).toThrow(/model/)
})
