import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { validateCase, type CaseDocument } from '../../../core/case'
import type { Path } from '../../../core/common/problems'
import { regionArea } from '../../../core/geometry'
import { evaluateShape, regionOf } from '../../../core/models/solid/shape'
import { readAt, writeAt } from '../../../renderer/document/paths'
import { sheetOf } from '../../../renderer/sketch/edit/sheet'
import { attachTo, edgeActions } from '../../../renderer/sketch/solid/attach'
import { chosenLoops, copyLoops, reflection, translation } from '../../../renderer/sketch/solid/copies'
import { moveParts, solidWithin } from '../../../renderer/sketch/solid/drags'
import { drawSolid } from '../../../renderer/sketch/solid/draw'
import { layoutOf } from '../../../renderer/sketch/solid/layout'
import { bodyPath, solidOf } from '../../../renderer/sketch/solid/model'
import { previewOf } from '../../../renderer/sketch/solid/preview/mesh'
import { addForm, arcPieces, removeParts } from '../../../renderer/sketch/solid/shapes'
import { fixedSpot, spotOf } from '../../../renderer/sketch/solid/spots'
import { edit, solidCase } from './editing'

const mm = (...values: number[]) => values.map((value) => `${value} mm`)
const piece = (x: number, y: number, rest = {}) => ({ from: mm(x, y), ...rest })
const box = (x0: number, y0: number, x1: number, y1: number) => [
  piece(x0, y0, { name: 'bottom' }),
  piece(x1, y0, { name: 'right' }),
  piece(x1, y1, { name: 'top' }),
  piece(x0, y1, { name: 'left' }),
]
const hole = (x: number, y: number, radius: number) => ({ circle: mm(x, y, radius), name: 'hole' })
const probesAt = (...points: number[][]) => ({
  probes: Object.fromEntries(points.map((at, i) => [`p${i}`, { field: 'sxx', at: mm(...at) }])),
})
const parameter = (name: string, value: number) => ({ parameters: { [name]: { value: `${value} mm` } } })
const body = bodyPath(0)

const withValue = (document: CaseDocument, name: string, value: number) => ({ ...document, ...parameter(name, value) })
const faults = (document: CaseDocument) => validateCase({ document, files: {} }).map(({ message }) => message)
const probePlaces = (document: CaseDocument) => Object.values(document.probes!).map((probe) => readAt(probe, ['at']))

/** In mm². It throws for a faulty outline. */
function area(document: CaseDocument, index = 0) {
  const shape = evaluateShape(solidOf(document).bodies[index], sheetOf(document).value)
  return shape.kind === 'file' ? NaN : 1e6 * regionArea(regionOf(shape))
}

function sizeNamed(document: CaseDocument, name: string, selected: Path[] = []) {
  const view = { width: 900, height: 600, centre: [0, 0] as const, scale: 2000 }
  const { labels } = drawSolid(sheetOf(document), view, {
    selected,
    problems: [],
    mesh: false,
    dimensions: true,
    live: true,
  })
  return labels.find(({ size }) => size?.name.startsWith(name))!.size!
}

/** Types over a dimension, which must then read what was typed. */
function retype(document: CaseDocument, name: string, text: string, selected: Path[] = []) {
  const after = edit(document, (draft, sheet) => sizeNamed(document, name, selected).set(draft, text, sheet))
  expect(sizeNamed(after, name, selected).quantity).toBe(text)
  return after
}

describe('a dimension that is a parameter', () => {
  it('keeps a centred plate centred, and probes on the hole and the edge', () => {
    const plate = solidCase(
      [{ outline: box(-100, -50, 100, 50), holes: [hole(0, 0, 10)] }],
      {},
      {
        parameters: { W: { value: '300 mm' }, d: { value: '30 mm' } },
        ...probesAt([0, 10], [100, 25], [30, 30]),
      },
    )
    const after = retype(retype(plate, 'Width', 'W'), 'Diameter', 'd')
    expect(readAt(after, [...body, 'outline', 0, 'from'])).toEqual(['-W/2', '-50 mm'])
    expect(probePlaces(after)).toEqual([['0 mm', 'd/2'], ['W/2', '25 mm'], mm(30, 30)])
    expect(area(after)).toBeCloseTo(300 * 100 - Math.PI * 15 ** 2, 6)
  })

  it('changes one leg of an angle and not the other', () => {
    const corners = [
      [0, 0],
      [100, 0],
      [100, 20],
      [30, 20],
      [30, 80],
      [0, 80],
    ]
    const angle = solidCase([{ outline: corners.map(([x, y]) => piece(x, y)) }], {}, parameter('w', 30))
    expect(area(withValue(retype(angle, 'Width 1', 'w'), 'w', 45))).toBeCloseTo(100 * 20 + 45 * 60, 6)
  })

  it('keeps a hole in the middle, and drawn corner arcs round', () => {
    const outline = [piece(0, 0), piece(100, 0), piece(100, 40, { centre: mm(90, 40) }), piece(90, 50), piece(0, 50)]
    const after = retype(solidCase([{ outline, holes: [hole(50, 20, 5)] }], {}, parameter('W', 100)), 'Width', 'W')
    expect(readAt(after, [...body, 'holes', 0, 'circle'])).toEqual(['W/2', '20 mm', '5 mm'])
    expect(area(withValue(after, 'W', 160))).toBeCloseTo(160 * 50 - 100 + 25 * Math.PI - 25 * Math.PI, 6)
  })

  it('leaves the ends of a slot half circles at every value', () => {
    const outline = [
      piece(0, 0),
      piece(60, 0, { centre: mm(60, 10) }),
      piece(60, 20),
      piece(0, 20, { centre: mm(0, 10) }),
    ]
    const slot = retype(solidCase([{ outline }], {}, parameter('H', 20)), 'Height', 'H')
    for (const H of [5, 20, 90]) expect(area(withValue(slot, 'H', H))).toBeCloseTo(60 * H + (Math.PI * H * H) / 4, 6)
  })

  it('sets the radius of an arc, or of equal fillets, and carries probes on them', () => {
    const outline = [
      piece(10, 0),
      piece(80, 0, { fillet: '5 mm' }),
      piece(80, 60, { fillet: '5 mm' }),
      piece(0, 60),
      piece(0, 10, { centre: mm(0, 0) }),
    ]
    const quarter = solidCase([{ outline }], {}, { ...parameter('R', 10), ...probesAt([6, 8], [78, 59]) })
    const after = withValue(retype(retype(quarter, 'Radius of the arc', 'R'), 'Radius of the fillet', 'R/2'), 'R', 30)
    expect(area(after)).toBeCloseTo(4800 - (Math.PI * 900) / 4 - 2 * 225 * (1 - Math.PI / 4), 6)
    const places = probePlaces(after)
      .flat()
      .map((part) => 1000 * sheetOf(after).value(part as string))
    expect(places).toEqual([18, 24, 74, 57].map((value) => expect.closeTo(value, 6)))
  })

  it('may be the length and the angle of a slanted edge', () => {
    const parameters = { L: { value: '50 mm' }, alpha: { value: '120 deg' } }
    const wedge = solidCase([{ outline: [piece(0, 0), piece(80, 0), piece(50, 40)] }], {}, { parameters })
    const edge = [[...body, 'outline', 1]]
    const after = retype(retype(wedge, 'Length of the edge', 'L', edge), 'Angle', 'alpha', edge)
    expect(sizeNamed(after, 'Length of the edge', edge).quantity).toBe('L')
    expect(area(after)).toBeCloseTo(40 * 50 * Math.sin((2 * Math.PI) / 3), 6)
  })

  it('sizes a grid of quadrilaterals', () => {
    const after = retype(solidCase([{ rectangle: mm(10, 0, 50, 20) }], {}, parameter('W', 5)), 'Width', 'W')
    expect(readAt(after, [...body, 'rectangle'])).toEqual(['10 mm', '0 mm', 'W + 10 mm', '20 mm'])
  })
})

describe('moving', () => {
  const plate = retype(
    solidCase(
      [{ outline: box(-50, -20, 50, 20), holes: [hole(0, 0, 5)] }],
      {},
      { ...parameter('W', 100), ...probesAt([0, 5]) },
    ),
    'Width',
    'W',
  )
  const move = (path: Path) => edit(plate, (draft, sheet) => moveParts(draft, [path], [0.01, 0], sheet))

  it('an edge changes the parameter that drives it', () => {
    expect(move([...body, 'outline', 1])).toEqual(withValue(plate, 'W', 120))
  })

  it('a body keeps its size, and takes its holes and probes along', () => {
    const after = move(body)
    expect([after.parameters, probePlaces(after)]).toEqual([plate.parameters, [mm(10, 5)]])
    expect(layoutOf(sheetOf(after)).box).toEqual([-0.04, -0.02, 0.06, 0.02].map((value) => expect.closeTo(value, 12)))
  })

  it('a box selects whole loops, else edges and corners', () => {
    expect(solidWithin([-0.01, -0.03, 0.06, 0.03], sheetOf(plate))).toEqual([
      [...body, 'outline', 1],
      [...body, 'holes', 0],
      ['probes', 'p0'],
    ])
  })
})

describe('drawing', () => {
  it('makes an arc of any angle, either way round', () => {
    const sweeps = fc.oneof(fc.double({ min: 0.05, max: 6, noNaN: true }), fc.constant(Math.PI))
    fc.assert(
      fc.property(sweeps, fc.constantFrom(1, -1), (sweep, way) => {
        const pieces = arcPieces(spotOf(mm(3, 7)), spotOf(mm(33, 47)), way * sweep, sheetOf(solidCase([])))
        const radius = 25 / Math.sin(sweep / 2)
        expect(
          area(solidCase([{ outline: [...pieces, piece(33, 47)] }])) / (radius ** 2 * (sweep - Math.sin(sweep))),
        ).toBeCloseTo(0.5, 6)
      }),
      { seed: 3 },
    )
  })

  it('makes a hole of a form inside a body, and a body of any other', () => {
    const grid = solidCase([{ rectangle: mm(0, 0, 100, 50) }])
    const add = (to: CaseDocument, ...circle: number[]) =>
      edit(to, (draft, sheet) => addForm({ circle: mm(...circle) as never }, sheet).change!(draft))
    const holed = add(grid, 20, 20, 10)
    expect(area(holed)).toBeCloseTo(5000 - 100 * Math.PI, 6)
    expect([add(holed, 20, 20, 5), add(holed, 100, 20, 5)].map((each) => solidOf(each).bodies.length)).toEqual([2, 2])
  })

  it('mirrors without changing the area, and makes a whole of a half', () => {
    const outline = [
      piece(0, 0),
      piece(40, 0, { centre: mm(40, 10), name: 'end' }),
      piece(40, 20),
      piece(10, 30, { fillet: '3 mm' }),
      piece(0, 30),
    ]
    const half = solidCase([{ outline, holes: [hole(20, 10, 4)] }])
    const copy = (motion: ReturnType<typeof translation>, path = body) =>
      edit(half, (draft, sheet) => copyLoops(draft, chosenLoops([path], sheet), motion, sheet))
    expect(area(copy(reflection(fixedSpot([-0.05, 0]), [0.6, 0.8])), 1)).toBeCloseTo(area(half), 5)
    const whole = copy(reflection(fixedSpot([0, 0]), [0, 1]))
    expect([solidOf(whole).bodies.length, area(whole)]).toEqual([1, expect.closeTo(2 * area(half), 6)])
    expect(area(copy(translation(fixedSpot([0.015, 0])), [...body, 'holes', 0]))).toBeCloseTo(
      area(half) - 16 * Math.PI,
      6,
    )
  })

  it('deletes a corner, or the loop that would have no area left', () => {
    const plate = solidCase([
      { outline: box(0, 0, 40, 20), holes: [hole(30, 5, 2)], mesh: { refine: [{ on: 'hole', size: 1e-3 }] } },
    ])
    const without = (...paths: Path[]) =>
      edit(plate, (draft, sheet) =>
        removeParts(
          draft,
          paths.map((path) => [...body, ...path]),
          sheet,
        ),
      )
    const triangle = without(['outline', 3, 'from'], ['holes', 0])
    expect([area(triangle), faults(triangle)]).toEqual([expect.closeTo(400, 6), []])
    expect(solidOf(without(['outline', 0], ['outline', 1])).bodies).toEqual([])
  })

  it('previews the mesh, with each side once', () => {
    const { lines, quality } = previewOf({
      shapes: [{ kind: 'rectangle', box: [0, 0, 3, 2], divisions: [3, 2], order: 1 }],
      points: [],
      files: {},
    })
    expect([lines[0].length / 4, quality]).toMatchObject([17, { elements: 6, nodes: 12, smallestAngle: 90 }])
  })
})

describe('references', () => {
  const plate = solidCase(
    [{ outline: box(0, 0, 40, 20), mesh: { refine: [{ on: 'left', size: '1 mm' }] } }],
    { supports: [{ on: 'left', ux: 0, uy: 0 }], loads: [{ on: 'body1.right', pressure: 1 }] },
    { probes: { f: { field: 'fx', on: 'left' }, most: { field: 'sxx', on: 'body1', take: 'max' } } },
  )
  const references = (document: CaseDocument) =>
    [...JSON.stringify(document).matchAll(/"on":"(.*?)"/g)].map(([, name]) => name)
  const set = (path: Path, value: unknown, to = plate) => edit(to, (draft) => writeAt(draft, path, value))

  it('follow the new name of an edge or a body', () => {
    expect(references(set([...body, 'outline', 3, 'name'], 'root'))).toEqual([
      'root',
      'root',
      'body1.right',
      'root',
      'body1',
    ])
    expect(references(set([...body, 'name'], 'plate'))).toEqual(['left', 'left', 'right', 'left', 'plate'])
  })

  it('stay with their body when another has edges of the same names', () => {
    const two = edit(plate, (draft, sheet) => addForm({ outline: box(50, 0, 90, 20) as never }, sheet).change!(draft))
    expect([references(two), faults(two)]).toEqual([['left', 'body1.left', 'body1.right', 'body1.left', 'body1'], []])
    expect(faults(set(body, undefined, two)).join()).toContain('body1.left')
  })

  it('name the edges that had no name', () => {
    const bare = solidCase([{ outline: [piece(0, 0), piece(0, 20), piece(40, 0)] }])
    const { edges } = layoutOf(sheetOf(bare))
    const loaded = edit(bare, (draft, sheet) => attachTo(edges.slice(1), edgeActions.traction, sheet).change!(draft))
    expect(solidOf(loaded).loads).toEqual([
      { on: 'edge', traction: [0, '10 MPa'] },
      { on: 'edge2', traction: ['-10 MPa', 0] },
    ])
  })
})

it('draws a refused mesh file around its inverted element, with a mark on that', () => {
  const nodes = [0, 1, 2, 3].flatMap((x) => [0, 1].map((y) => `${2 * x + y + 1},${10 * x},${10 * y}`))
  const deck = ['*NODE', ...nodes, '*ELEMENT,TYPE=CPS4', '1,1,3,4,2', '2,3,5,6,4', '3,5,7,6,8'].join('\n')
  const source = {
    document: solidCase([{ mesh: { file: 'a.inp', unit: 'mm' } }]),
    files: { 'a.inp': new TextEncoder().encode(deck) },
  }
  const sheet = sheetOf(source.document, source.files)
  expect(layoutOf(sheet).box).toEqual([0, 0, 0.03, 0.01])
  const view = { width: 0, height: 0, centre: [0, 0] as const, scale: 1000 }
  const { figures } = drawSolid(sheet, view, {
    selected: [],
    problems: validateCase(source),
    mesh: true,
    dimensions: true,
    live: true,
  })
  expect(figures.at(-1)).toMatchObject({ name: expect.stringContaining('Element 3'), transform: 'translate(25 -5)' })
})
