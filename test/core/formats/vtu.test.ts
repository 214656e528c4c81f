import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import type { PlaneMesh } from '../../../core/common/mesh'
import { frameOf } from '../../../core/common/result'
import { writePvd, writeVtu } from '../../../core/formats/vtu'
import { box, frequencies, gridFile, imported, solve, steel } from '../models/solid/cases'

const python = ['python3', '/usr/bin/python3'].find(
  (command) => spawnSync(command, ['-c', 'import meshio']).status === 0,
)
const folder = mkdtempSync(join(tmpdir(), 'vade-vtu-'))
afterAll(() => rmSync(folder, { recursive: true }))

const reader = `
import json, sys, meshio
mesh = meshio.read(sys.argv[1])
lists = lambda arrays: {name: array.tolist() for name, array in arrays.items()}
print(json.dumps({
  "points": mesh.points.tolist(), "cells": [[block.type, block.data.flatten().tolist()] for block in mesh.cells],
  "nodal": lists(mesh.point_data), "global": lists(mesh.field_data),
  "cellwise": {name: [v for block in blocks for v in block.tolist()] for name, blocks in mesh.cell_data.items()}}))`

function readBack(text: string) {
  const file = join(folder, 'result.vtu')
  writeFileSync(file, text)
  const { stdout, stderr } = spawnSync(python!, ['-c', reader, file], { encoding: 'utf8', maxBuffer: 1e8 })
  expect(stderr).toBe('')
  return JSON.parse(stdout)
}

const shifted = (by: number) => box(1, 1, ([x, y]) => [x + by, y])
const bodies = [
  ...imported(),
  { name: 'a', material: steel, outline: shifted(2), mesh: { size: 0.5, order: 1 } },
  { name: 'b', material: steel, outline: shifted(4), mesh: { size: 0.5 } },
  { name: 'c', material: steel, rectangle: [6, 0, 7, 1], mesh: { divisions: [2, 1] } },
  { name: 'd', material: steel, rectangle: [8, 0, 9, 1], mesh: { divisions: [1, 2], order: 2 } },
]
const sketch = {
  plane: 'strain',
  bodies,
  file: gridFile('quad8', [2, 2]),
  supports: bodies.map(({ name }) => ({ on: `${name}.left`, ux: 0, uy: 0 })),
  loads: [{ gravity: [0, -9.81] }],
}

describe.skipIf(!python)('read back with meshio (skipped where it is absent)', () => {
  test('a static result, with every type of element', async () => {
    const result = await solve(sketch)
    const { displacement, stress, error } = result.fields
    const mesh = stress.mesh as PlaneMesh
    const { points, cells, nodal, cellwise } = readBack(writeVtu(result))
    expect(points.flatMap(([x, y]: number[]) => [x, y])).toEqual([...mesh.coordinates])
    expect(cells).toEqual(
      ['quad8', 'triangle', 'triangle6', 'quad', 'quad9'].map((type, k) => [type, [...mesh.bodies[k].blocks[0].nodes]]),
    )
    expect(nodal.displacement[7]).toEqual([...displacement.data.subarray(14, 16), 0])
    const [xx, yy, xy, zz, vonMises] = stress.data.subarray(7 * stress.components.length)
    expect(nodal.stress[7]).toEqual([xx, yy, zz, xy, 0, 0])
    expect(nodal.vonMises[7]).toBe(vonMises)
    expect(cellwise.error).toEqual([...error.data])
    expect(cellwise.body.slice(-5)).toEqual([2, 3, 3, 4, 4])
  })

  test('modes, in one file and in a collection', async () => {
    const result = await frequencies(sketch, 3)
    const flat = (vectors: number[][]) => vectors.flatMap(([x, y]) => [x, y])
    const shape = [...frameOf(result.fields.displacement, 1)]
    const all = readBack(writeVtu(result))
    expect(flat(all.nodal.displacement_2)).toEqual(shape)
    expect(all.global.frequency).toEqual(result.hertz)
    expect(flat(readBack(writePvd(result, 'modes.pvd').get('modes-2.vtu')!).nodal.displacement)).toEqual(shape)
  })
})

test('a collection names each of its files, whatever they are called', async () => {
  const files = writePvd(await frequencies(sketch, 2), 'R&D "1".pvd')
  expect([...files.keys()]).toEqual(['R&D "1"-1.vtu', 'R&D "1"-2.vtu', 'R&D "1".pvd'])
  expect(files.get('R&D "1".pvd')).toContain('<DataSet timestep="2" part="0" file="R&#38;D &#34;1&#34;-2.vtu"/>')
})

test('a result without fields is refused', () => {
  expect(() => writeVtu({ converged: true, values: {}, fields: {}, warnings: [] })).toThrow(/no fields/)
})
