import { describe, expect, it } from 'vitest'
import {
  closestOn,
  drawingFacts,
  meshQuality,
  meshRegion,
  readDxf,
  regionArea,
  tangentOn,
  type DxfOptions,
  type Point,
} from '../../../core/geometry'
import { bytesOf, expectSurvivesDamage } from './damage'

const { PI, SQRT1_2, cos, sin } = Math

/** Files are written here as `code=value` words, and a word alone starts an entity. */
const tagsOf = (words: string) =>
  words
    .trim()
    .split(/\s+/)
    .map((word) => (word.includes('=') ? word.split('=') : ['0', word]))
const section = (name: string, body: string) => `SECTION 2=${name} ${body} ENDSEC`
const drawingOf = (entities: string, before = '') => `${before} ${section('ENTITIES', entities)} EOF`
const textOf = (words: string) =>
  tagsOf(words)
    .map(([code, value]) => `${code.padStart(3)}\r\n${value}\r\n`)
    .join('')
const read = (entities: string, before = '', options?: DxfOptions) =>
  readDxf(bytesOf(textOf(drawingOf(entities, before))), options)
const area = (entities: string, before = '') => drawingFacts(read(entities, before)).area

const line = (x0: number, y0: number, x1: number, y1: number) => `LINE 10=${x0} 20=${y0} 11=${x1} 21=${y1} `
const circle = (x: number, y: number, r: number) => `CIRCLE 10=${x} 20=${y} 40=${r} `
const points = (code: number, ...list: Point[]) => list.map(([x, y]) => `${code}=${x} ${code + 10}=${y} `).join('')
const frame = (x0: number, y0: number, x1: number, y1: number) =>
  `LWPOLYLINE 70=1 ${points(10, [x0, y0], [x1, y0], [x1, y1], [x0, y1])}`
const block = (name: string, body: string, base = '') => `BLOCK 2=${name} ${base} ${body} ENDBLK `
const rounded = (values: readonly number[] = []) => values.map((value) => +value.toFixed(9) + 0)

const HALF_DISC = `${line(0, -1, 0, 1)} ARC 10=0 20=0 40=1 50=270 51=90 `

describe('contours', () => {
  it('joins lines and arcs in any order and direction', () => {
    const drawing = read(
      `${line(0, 1, 4, 1)} ARC 10=4 20=0 40=1 50=-90 51=90 ${line(0, -1, 0, 1)} ${line(0, -1, 4, -1)} ${circle(1, 0, 0.5)}`,
      section('HEADER', '9=$ACADVER 1=AC1015 9=$INSUNITS 70=1'),
    )
    expect(drawing).toMatchObject({ version: 'AC1015', unit: 'in', metres: 0.0254, problems: [], notes: [] })
    expect(drawing.regions[0].holes).toMatchObject([
      { name: 'hole1', circle: [1, 0, 0.5].map((value) => expect.closeTo(value, 12)) },
    ])
    const mesh = meshRegion(drawing.regions[0], { size: 0.3 })
    expect(meshQuality(mesh).area).toBeCloseTo(8 + PI / 4, 4)
    expect([...mesh.edges.keys()].sort()).toEqual(['edge1', 'edge2', 'edge3', 'edge4', 'hole1'])
  })

  it('reads bulges of either sign, and beyond a half circle', () => {
    expect(area('LWPOLYLINE 70=1 10=0 20=0 10=4 20=0 42=-1 10=4 20=2 10=0 20=2')).toBeCloseTo(8 - PI / 2, 12)
    expect(
      area(`POLYLINE 70=1 VERTEX 10=0 20=1 42=${Math.tan((3 * PI) / 8)} VERTEX 10=1 20=0 VERTEX 10=0 20=0 SEQEND`),
    ).toBeCloseTo((3 * PI) / 4, 12)
  })

  it('nests loops into bodies and holes', () => {
    const { regions } = read(
      circle(0, 0, 1) + circle(0, 0, 2) + circle(0, 0, 4) + circle(0, 0, 3) + frame(9, 9, 10, 10),
    )
    expect(rounded(regions.map(regionArea))).toEqual(rounded([7 * PI, 3 * PI, 1]))
  })

  const gapped = (gap: number) => line(0, 0, 2, 0) + line(2, gap, 2, 2) + line(2, 2, 0, 0)

  it('closes a small gap, and says so', () => {
    expect(read(gapped(1e-4)).notes).toEqual(['Gaps closed: 1, up to 0.0001 wide.'])
    expect(area(gapped(1e-4))).toBeCloseTo(2, 3)
  })

  it('names a wide gap with its place, unless told to close it', () => {
    expect(read(gapped(0.1)).problems).toMatchObject([
      { at: [2, 0], message: expect.stringContaining('0.1 between (2, 0) and (2, 0.1)') },
    ])
    expect(() => area(gapped(0.1) + circle(1.5, 0.5, 0.1))).toThrow(/is open/)
    expect(read(gapped(0.1), '', { gap: 0.2 }).regions).toHaveLength(1)
  })

  it('marks crossings, which a choice of layers avoids', () => {
    const entities = `${frame(0, 0, 2, 2)} 8=Cut ${circle(2, 1, 0.5)} 8=Pocket`
    const drawing = read(entities)
    expect(drawing.problems.map(({ at }) => rounded(at)).sort()).toEqual([
      [2, 0.5],
      [2, 1.5],
    ])
    expect(drawingFacts(drawing)).not.toHaveProperty('area')
    expect(read(entities, '', { layers: ['cut'] })).toMatchObject({
      problems: [],
      layers: [
        { name: 'Cut', isRead: true },
        { name: 'Pocket', isRead: false },
      ],
    })
  })

  it('names the places where contours branch', () => {
    const { problems } = read(gapped(0) + line(0, 0, 0, 2) + line(0, 2, 2, 2))
    expect(problems.map(({ at }) => at).sort()).toEqual([
      [0, 0],
      [2, 2],
    ])
  })

  it('leaves out, and names, all that is no outline', () => {
    const layers = section('TABLES', 'LAYER 2=Off 62=-7 LAYER 2=Axes 6=CENTER2')
    const extras = `TEXT 1=hello ${circle(0, 0, 1)} 8=off ${line(-1, 1, 3, 1)} 8=Axes ${circle(0, 0, 9)} 67=1 ${circle(0, 0, 2)} 210=1 230=0 ${line(2, 0, 0, 0)} ${line(1, 1, 1, 1)} ${line(0, 0, -1, -3)}`
    const drawing = read(gapped(0) + extras, layers)
    expect(drawingFacts(drawing).area).toBe(2)
    for (const word of ['TEXT', 'Off', 'CENTER2', 'paper space', 'tilted', 'drawn twice', 'no length'])
      expect(drawing.notes.join()).toContain(word)
    expect(drawing.problems).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('closes nothing') },
    ])
  })
})

describe('blocks and mirrors', () => {
  const blocks = section(
    'BLOCKS',
    block('D', HALF_DISC, '10=0 20=-1') + block('Pair', 'INSERT 2=d 10=1 20=0 70=2 44=3'),
  )
  it.each<[string, number[], number]>([
    ['INSERT 2=D 10=5 20=5 41=2 42=2', [5, 5, 7, 9], 2 * PI],
    ['INSERT 2=D 41=-1', [-1, 0, 0, 2], PI / 2],
    ['INSERT 2=D 50=90', [-2, 0, 0, 1], PI / 2],
    ['INSERT 2=D 10=5 20=0 230=-1', [-6, 0, -5, 2], PI / 2],
    ['INSERT 2=D 50=90 41=2 42=2 71=3 45=5', [-14, 0, 0, 2], 6 * PI],
    ['INSERT 2=Pair 42=-1', [1, -2, 5, 0], PI],
    [`${line(-3, -1, -3, 1)} 230=-1 ARC 10=3 20=0 40=1 50=270 51=90 230=-1`, [-4, -1, -3, 1], PI / 2],
  ])('places %s', (entities, box, expected) => {
    expect(rounded(read(entities, blocks).box)).toEqual(box)
    expect(area(entities, blocks)).toBeCloseTo(expected, 10)
  })

  it('stretches arcs into ellipses', () => {
    expect(area('INSERT 2=D 41=3', blocks)).toBeCloseTo((3 * PI) / 2, 4)
  })

  it('refuses missing, circular and explosive blocks', () => {
    expect(() => read('INSERT 2=None')).toThrow(/no block "None"/)
    expect(() => read('INSERT 2=A', section('BLOCKS', block('A', 'INSERT 2=A')))).toThrow(/contains itself/)
    expect(() => read('INSERT 2=D 70=30000 71=30000', blocks)).toThrow(/limit of 1,000,000 entities/)
  })
})

describe('smooth curves', () => {
  it.each([1e-4, 1e-6])('follows an ellipse to %d with tangent arcs', (tolerance) => {
    const [loop] = read('ELLIPSE 10=0 20=0 11=0 21=4 40=0.25', '', { tolerance }).loops
    for (let t = 0; t < 2 * PI; t += 0.01) {
      expect(Math.min(...loop.map((arc) => closestOn(arc, [cos(t), 4 * sin(t)]).distance))).toBeLessThan(
        tolerance * Math.hypot(2, 8),
      )
    }
    loop.forEach((arc, k) => {
      const [a, b] = [tangentOn(loop.at(k - 1)!, 1), tangentOn(arc, 0)]
      expect(Math.hypot(a[0] - b[0], a[1] - b[1])).toBeLessThan(1e-4)
    })
  })

  it('mirrors part of an ellipse that is seen from below', () => {
    expect(read(`ELLIPSE 10=0 20=0 11=2 21=0 40=0.5 41=0 42=${PI} 230=-1 ${line(-2, 0, 2, 0)}`).box![1]).toBeCloseTo(
      -1,
      4,
    )
  })

  it('finds the area under a parabola, and keeps a spline’s corner', () => {
    const arches = points(10, [0, 0], [1, 2], [2, 1], [3, 2], [4, 0])
    const drawing = read(`SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=2 40=2 40=2 ${arches} ${line(0, 0, 4, 0)}`)
    expect(regionArea(drawing.regions[0])).toBeCloseTo(4, 4)
    expect(drawing.regions[0].outline.map(({ from }) => rounded(from))).toContainEqual([2, 1])
    expect(new Set(drawing.regions[0].outline.map(({ name }) => name)).size).toBe(2)
  })

  it('knows a rational spline that is an arc', () => {
    const quarter = `SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=1 41=1 41=${SQRT1_2} 41=1 ${points(10, [1, 0], [1, 1], [0, 1])}`
    const { regions } = read(quarter + line(0, 0, 1, 0) + line(0, 0, 0, 1))
    expect(regions[0].outline).toHaveLength(3)
    expect(regionArea(regions[0])).toBeCloseTo(PI / 4, 5)
  })

  it('draws splines through fit points', () => {
    const around = Array.from({ length: 24 }, (_, k): Point => [cos((k * PI) / 12), sin((k * PI) / 12)])
    expect(area(`SPLINE 70=1 ${points(11, ...around)}`)).toBeCloseTo(PI, 3)
    expect(area(`SPLINE 12=0 22=1 13=0 23=-1 ${points(11, ...around.slice(0, 13))} ${line(-1, 0, 1, 0)}`)).toBeCloseTo(
      PI / 2,
      3,
    )
  })
})

describe('files', () => {
  const words = drawingOf(
    `${frame(-9, -9, 9, 9)} INSERT 2=D 10=3 20=3 50=30 ELLIPSE 10=-4 20=0 11=2 21=0 40=0.9 SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=1 ${points(10, [0, -5], [1, -4], [2, -5])} ${line(0, -5, 2, -5)}`,
    section('BLOCKS', block('D', HALF_DISC)),
  )
  const binary = (codeBytes: number) =>
    Buffer.concat([
      Buffer.from('AutoCAD Binary DXF\r\n\x1a\0'),
      ...tagsOf(words).flatMap(([code, value]) => [
        Uint8Array.of(+code, 0).subarray(0, codeBytes),
        +code < 10 ? bytesOf(`${value}\0`) : new Uint8Array((+code < 60 ? Float64Array : Int16Array).of(+value).buffer),
      ]),
    ])

  it('reads binary files, old and new, as it reads text', () => {
    const expected = readDxf(bytesOf(textOf(words)))
    expect(expected.regions[0].holes).toHaveLength(3)
    for (const codeBytes of [1, 2]) expect(readDxf(binary(codeBytes))).toEqual(expected)
  })

  it('says what is wrong with a file', () => {
    const text = textOf(words)
    expect(() => readDxf(bytesOf(text.slice(0, -100)))).toThrow(/cut short/)
    expect(() => readDxf(bytesOf('AC1032\0\0\0'))).toThrow(/DWG/)
    expect(() => readDxf(bytesOf('x,y\n1,2\n'))).toThrow(/Line 1: .* not DXF/)
    expect(() => read('CIRCLE 10=0 20=0 40=wide')).toThrow(/Line 6, in the CIRCLE: "wide"/)
    expect(() => read(`SPLINE 71=3 40=0 ${points(10, [0, 0])}`)).toThrow(/do not agree/)
    expect(() => area('TEXT 1=nothing')).toThrow(/no closed contour/)
  })

  it('survives damage', { timeout: 60_000 }, () => {
    for (const bytes of [bytesOf(textOf(words)), Uint8Array.from(binary(2))])
      expectSurvivesDamage(bytes, (copy) => drawingFacts(readDxf(copy)))
  })
})
