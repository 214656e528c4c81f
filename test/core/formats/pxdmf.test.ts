import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parseCase, runStudy } from '../../../core/case'
import { vademecumOf } from '../../../core/formats/pxdmf/convert'
import { readPxdmf } from '../../../core/formats/pxdmf/read'
import { writePxdmf } from '../../../core/formats/pxdmf/write'
import { readVdm, writeVdm } from '../../../core/formats/vdm'
import { branchAt, evaluate, flagsAt, scalarEvaluator, valueAt, type VademecumDetails } from '../../../core/vademecum'
import { openPxdmf } from '../../../host/files/pxdmf'
import { folderWith } from '../../host/folder'
import { cantilever, ring, steady } from '../../renderer/results/cases'
import { awkward, madeUp } from './made-up'

const read = (text: string, binary = new Uint8Array(0)) =>
  readPxdmf(new TextEncoder().encode(text), 'a.pxdmf', async () => binary)
const opened = async (text: string, binary?) => vademecumOf(await read(text, binary), 'a.pxdmf')
const largest = (values) => Math.max(...Array.from<number>(values).map(Math.abs))

async function built(document) {
  const result = await runStudy({ document: parseCase(document), files: {} }, 'chart', { fields: true })
  return (result.details as VademecumDetails).vademecum
}

const item = (numbers: number[]) => `<DataItem Dimensions="${numbers.length}">${numbers.join(' ')}</DataItem>`
const names = (...all) =>
  `<Information Name="Dims" Value="${all.length}"/>${all.map((name, d) => `<Information Name="Dim${d}" Value="${name}"/>`).join('')}`
/** u = (x + 2y)·p + 3, and a vector on the cells of p. */
const square = `<?xml version="1.0" ?>
<!DOCTYPE Xdmf SYSTEM "Xdmf.dtd" []>
<Xdmf Version="2.0"><Domain>
<Grid>${names('x', 'y')}
<Topology TopologyType="2DCORECTMESH" Dimensions="2 3"/>
<Geometry GeometryType="ORIGIN_DXDY">${item([0, 0])}${item([1, 0.5])}</Geometry>
<Attribute Name="u_x_0">${item([0, 0.5, 1, 2, 2.5, 3])}</Attribute>
<Attribute Name="u_x_1">${item([1, 1, 1, 1, 1, 1])}</Attribute>
<Attribute Name="v_0"><DataItem Reference="XML">/Xdmf/Domain/Grid[1]/Attribute[@Name="u_x_1"]/DataItem</DataItem></Attribute>
</Grid>
<Grid>${names('p')}<Information Name="Unit0" Value="mm"/>
<Geometry>${item([4, 0, 0, 0, 0, 0, 1, 0, 0])}</Geometry>
<Topology TopologyType="Polyline" NumberOfElements="2" NodesPerElement="2">${item([0, 2, 2, 1])}</Topology>
<Attribute Name="u_x_0">${item([4, 0, 1])}</Attribute>
<Attribute Name="u_x_1"><DataItem Format="BINARY" Seek="1" Dimensions="1 3">a.bin</DataItem></Attribute>
<Attribute Name="v_0" Center="Cell" AttributeType="Vector">${item([1, 2, 3, 4, 5, 6])}</Attribute>
</Grid>
</Domain></Xdmf>`
const threes = Uint8Array.of(9, 64, 64, 0, 0, 64, 64, 0, 0, 64, 64, 0, 0)

describe('reading', () => {
  test('a regular grid, unsorted nodes, references, binary numbers and cells', async () => {
    const vademecum = readVdm(writeVdm(await opened(square, threes)))
    expect(vademecum).toMatchObject({ parameters: [{ name: 'p', unit: 'mm', range: [0, 0.004] }], error: Infinity })
    const { fields, values } = evaluate(vademecum, [0.002], { fields: true })
    const { data, mesh } = fields['field u_x']
    const xy = (mesh as { coordinates: Float64Array }).coordinates
    expect([...data]).toEqual(Array.from(data, (_, i) => expect.closeTo((xy[2 * i] + 2 * xy[2 * i + 1]) * 2 + 3, 12)))
    expect([values['v y'].data[0], scalarEvaluator(vademecum, 'v y')([0.0005])]).toEqual([2, 5])
  })

  test.each([
    ['</Domain></Xdmf>', '', /not well-formed/],
    ['>4 0 1<', '>4 0<', /line 14: Dimensions promise 3 values, but there are 2/],
    ['>4 0 1<', '>4 0,5 1<', /value 2 .* not a finite number/],
    ['Dimensions="2 3"', 'Dimensions="2 4"', /"u_x_0" holds 6 values, but its grid's 8 nodes need 8/],
    ['Dimensions="2 3"', 'Dimensions="90000 90000"', /over 50 million/],
    ['>0 2 2 1<', '>0 2 2 3<', /cell 2 .* not among the grid's 3/],
    ['Name="u_x_1"><DataItem Format', 'Name="u_x_2"><DataItem Format', /lacks the mode "u_x_1"/],
    ['Seek="1"', 'Seek="2"', /do not lie within "a.bin"/],
    ['BINARY', 'HDF', /HDF5 is not/],
    ['@Name="u_x_1"', '@Name="v_0"', /leads to no numbers/],
    ['Value="p"', 'Value="&own;"', /undefined entity/],
    ['Name="Dims"', 'Name="Other"', /Plain XDMF is not PXDMF/],
    ['>4 0 0 0 0 0 1 0 0<', '>4 0 0 0 0 0 4 0 0<', /at the same place/],
  ])('refuses %s changed to %s', (from, to, message) =>
    expect(opened(square.replace(from, to), threes)).rejects.toThrow(message),
  )

  test('takes binary files only from its own folder', async () => {
    const folder = folderWith({ 'a.bin': threes, 'a.pxdmf': square, 'in/a.pxdmf': square.replace('a.bin', '../a.bin') })
    expect((await openPxdmf(join(folder, 'a.pxdmf'))).fields).toHaveLength(2)
    await expect(openPxdmf(join(folder, 'in/a.pxdmf'))).rejects.toThrow(/outside its folder/)
  })
})

describe('what is written reads back', () => {
  test("a solid's fields and outputs, with a size as the parameter", async () => {
    const document = ring({
      chart: { kind: 'vademecum', of: 'static', over: ['a'], samples: 15 },
      static: { kind: 'static' },
    })
    const bodies = [
      { ...document.model.bodies[0], outline: undefined, rectangle: ['a', 0, 0.1, 0.05], mesh: { divisions: [6, 2] } },
    ]
    const model = {
      kind: 'solid',
      plane: 'axisymmetric',
      bodies,
      supports: [{ on: 'bottom', uy: 0 }],
      loads: [{ on: 'left', pressure: 6e7 }],
    }
    const original = await built(
      JSON.stringify({ ...document, model, probes: { peak: { field: 'vonMises', take: 'max' } } }),
    )
    const [ours, theirs] = [original, await opened(writePxdmf(original))].map((each) =>
      evaluate(each, [0.0471], { fields: true }),
    )
    const { data, mesh } = ours.fields.displacement
    expect(largest(theirs.fields.displacement.data.map((value, i) => value - data[i])) / largest(data)).toBeLessThan(
      2e-4,
    )
    expect(theirs.values.peak.data[0] / ours.values.peak.data[0]).toBeCloseTo(1, 3)
    expect(theirs.fields['field position_x'].data[0]).toBeCloseTo(
      (mesh as { coordinates: Float64Array }).coordinates[0],
      9,
    )
  })

  test('a periodic motion over space, time and its frequency', async () => {
    const chart = { kind: 'vademecum', of: 'steady', over: ['Omega'], outputs: ['tip.max'], samples: 20 }
    const original = await built(cantilever({ chart, steady }, undefined, '0'))
    const back = await opened(writePxdmf(original))
    expect(back.parameters.map(({ name }) => name)).toEqual(['x', 'progress', 'Omega'])
    const { tip, times } = evaluate(original, [80]).values
    const [end, middle] = [scalarEvaluator(back, 'displacement_u'), scalarEvaluator(back, 'tip')]
    for (const i of [0, 7, 30]) {
      const point = [0.8, times.data[i] / times.data.at(-1)!, 80]
      expect(Math.abs(middle(point) - tip.data[i]) / largest(tip.data)).toBeLessThan(2e-3)
      expect(Math.abs(end(point) - tip.data[i]) / largest(tip.data)).toBeLessThan(1e-2)
    }
  })

  test('branches, regions, the error and awkward text', async () => {
    const original = madeUp()
    const back = await opened(writePxdmf(original))
    const name = awkward.replace('\n', ' ')
    expect(back.title).toBe(name)
    expect(back.warnings.join()).toMatch(/stated error was 1 %.*did not reach its tolerance/)
    for (let i = 0; i <= 64; i += 3) {
      const point = original.parameters.map((each, d) => valueAt(each, ((i * (1 + 6 * d)) % 65) / 64))
      const at = (output: string) => scalarEvaluator(back, output)(point)
      const branch = branchAt(original, point) + 1
      expect(at('branch')).toBeCloseTo(branch, 9)
      expect(at(`${name}_branch${branch}`)).toBeCloseTo(scalarEvaluator(original, awkward)(point), 9)
      expect(original.atlas!.regions.map(({ kind }) => kind).filter((kind) => at(`flag_${kind}`) > 0.5)).toEqual(
        flagsAt(original, point),
      )
    }
  })
})
