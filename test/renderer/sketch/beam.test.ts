import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { renameSymbol, type CaseDocument } from '../../../core/case'
import { addParameter, keyOf } from '../../../renderer/document/parameters'
import { readAt, writeAt } from '../../../renderer/document/paths'
import { moveItem, positionAt } from '../../../renderer/sketch/beam/attach'
import { beamOf, layoutOf, placedItems } from '../../../renderer/sketch/beam/layout'
import { addSegment, splitSegment } from '../../../renderer/sketch/beam/segments'
import { placeLabels } from '../../../renderer/sketch/canvas/labels'
import { roundStep } from '../../../renderer/sketch/canvas/snap'
import { fitted, toModel, toScreen, zoomed } from '../../../renderer/sketch/canvas/view'
import { resize } from '../../../renderer/sketch/edit/drive'
import { sheetOf } from '../../../renderer/sketch/edit/sheet'
import { beamCase, edit, steel } from './editing'

const loadsAt = (...places: (string | number)[]) => ({ loads: places.map((at) => ({ at, u: 1 })) })
const places = (document: CaseDocument) => placedItems(document).map(({ item }) => item.at)
const lengths = (document: CaseDocument) => beamOf(document).segments.map(({ length }) => length)
const firstLength = ['model', 'segments', 0, 'length']
const stepped = beamCase(['400 mm', '200 mm'], loadsAt(0, '100 mm', 0.4, '450 mm', '600 mm'))

const makeParameter = (draft, path, name = undefined) =>
  writeAt(draft, path, addParameter(draft, readAt(draft, path), { kind: 'length', key: keyOf(path), name }))

describe('items', () => {
  it('follow their joints and segments when a length changes', () => {
    const after = edit(stepped, (draft, sheet) => resize(draft, firstLength, 0.5, sheet))
    expect(places(after)).toEqual([0, '100 mm', '500 mm', '550 mm', '700 mm'])
  })

  it('stay inside a segment that shrinks past them', () => {
    const after = edit(stepped, (draft, sheet) => resize(draft, firstLength, 0.08, sheet))
    expect(places(after)).toEqual([0, '20 mm', '80 mm', '130 mm', '280 mm'])
  })

  it('follow a length that is made a parameter, renamed, and made plain again', () => {
    const driven = edit(stepped, (draft) => makeParameter(draft, firstLength))
    expect(places(driven)).toEqual([0, '100 mm', 'L', 'L + 50 mm', 'L + 200 mm'])
    const longer = edit(driven, (draft, sheet) => resize(draft, firstLength, 0.5, sheet))
    expect([longer.parameters!.L.value, places(longer)]).toEqual(['500 mm', places(driven)])
    const renamed = edit(longer, (draft) => Object.assign(draft, renameSymbol(longer, 'parameters', 'L', 'span')))
    expect(places(renamed)).toEqual([0, '100 mm', 'span', 'span + 50 mm', 'span + 200 mm'])
    const plain = edit(renamed, (draft) => (beamOf(draft).segments[0].length = '300 mm'))
    expect(places(plain)).toEqual([0, '100 mm', '300 mm', '350 mm', '500 mm'])
  })

  it('keep formulas of their own', () => {
    const before = beamCase(['L'], loadsAt('a', 'L/2'), { L: { value: '1 m' }, a: { value: '1 m' } })
    expect(places(edit(before, (draft) => (beamOf(draft).segments[0].length = '2 m')))).toEqual(['a', 'L/2'])
  })

  it('stay with their segments when others are added or deleted', () => {
    const add = (end: 'left' | 'right') => edit(stepped, (draft, sheet) => addSegment(draft, end, '50 mm', sheet))
    expect(places(add('right'))).toEqual(places(stepped))
    expect(places(add('left'))).toEqual(['50 mm', '150 mm', '450 mm', '500 mm', '650 mm'])
    const without = (index: number) => edit(stepped, (draft) => beamOf(draft).segments.splice(index, 1))
    expect(places(without(0))).toEqual([0, '0 mm', '0 mm', '50 mm', '200 mm'])
    expect(places(without(1))).toEqual([0, '100 mm', 0.4, '400 mm', '400 mm'])
  })

  it('move without resizing the beam', () => {
    const before = beamCase(['L', '200 mm'], loadsAt('L', 'a', '10 mm'), { L: { value: '1 m' }, a: { value: '5 cm' } })
    const moved = (index: number, x: number) =>
      edit(before, (draft, sheet) => moveItem(draft, ['model', 'loads', index], x, sheet))
    expect([places(moved(0, 0.9))[0], moved(0, 0.9).parameters]).toEqual(['L - 100 mm', before.parameters])
    expect([places(moved(1, 0.3))[1], moved(1, 0.3).parameters!.a.value]).toEqual(['a', '30 cm'])
    expect(places(moved(2, 1.2))[2]).toBe('L + 200 mm')
    expect(positionAt(1.05, sheetOf(before))).toBe('L + 50 mm')
  })

  it('at the end are still there after any change of lengths, and none falls off', () => {
    const change = fc.tuple(fc.nat(1), fc.integer({ min: 1, max: 900 }), fc.boolean())
    fc.assert(
      fc.property(fc.array(change, { maxLength: 6 }), (changes) => {
        let document = stepped
        for (const [index, size, driven] of changes) {
          const path = ['model', 'segments', index, 'length']
          document = edit(document, (draft, sheet) =>
            driven ? makeParameter(draft, path) : resize(draft, path, size / 1000, sheet),
          )
        }
        const { items, joints } = layoutOf(sheetOf(document))
        expect(items[2].x).toBeCloseTo(joints[1], 12)
        expect(items[4].x).toBeCloseTo(joints[2], 12)
        expect(items.map(({ x }) => x)).toEqual(items.map(({ x }) => x).sort((a, b) => a - b))
      }),
      { seed: 2 },
    )
  })
})

describe('segments', () => {
  it('split without changing the length, the mesh or the items', () => {
    const after = edit(stepped, (draft, sheet) => splitSegment(draft, 0, 0.12, sheet))
    expect(lengths(after)).toEqual(['120 mm', '280 mm', '200 mm'])
    expect(beamOf(after).segments.map(({ elements }) => elements)).toEqual([3, 7, 10])
    expect(places(after)).toEqual(places(stepped))
    const driven = beamCase(['L'], loadsAt('L'), { L: { value: '1 m' } })
    expect(lengths(edit(driven, (draft, sheet) => splitSegment(draft, 0, 0.25, sheet)))).toEqual([
      '250 mm',
      'L - 250 mm',
    ])
  })

  it('start as round steel, and then as their neighbour', () => {
    const first = edit(beamCase([]), (draft, sheet) => addSegment(draft, 'right', '1 m', sheet))
    expect(beamOf(first).segments).toEqual([
      { length: '1 m', elements: 10, section: { diameter: '20 mm' }, material: steel },
    ])
    const flat = edit(first, (draft) => (beamOf(draft).segments[0].section = { width: 1, height: 2 }))
    const second = edit(flat, (draft, sheet) => addSegment(draft, 'right', '0.5 m', sheet))
    expect(beamOf(second).segments[1]).toMatchObject({ elements: 5, section: { width: 1, height: 2 } })
  })
})

describe('the canvas', () => {
  const view = fitted([0, -1, 4, 1], { width: 1000, height: 600 }, { width: 100, height: 100 })

  it('fits a box, with y upwards', () => expect(toScreen(view, [4, 1])).toEqual({ sx: 900, sy: 100 }))

  it('zooms about the pointer', () => {
    const pointer = { sx: 123, sy: 456 }
    const [x, y] = toModel(zoomed(view, 3, pointer), pointer)
    expect([x, y]).toEqual(toModel(view, pointer).map((value) => expect.closeTo(value, 12)))
  })

  it('has a round grid in any unit', () => {
    expect(roundStep(0.0033, 0.001)).toBeCloseTo(0.005, 15)
    expect(roundStep(0.0033, 0.0254)).toBeCloseTo(0.2 * 0.0254, 15)
  })

  it('moves a label aside, or leaves it out, rather than cover another', () => {
    const label = { text: '100 mm', places: [100, 120].map((sy) => ({ sx: 200, sy })) }
    expect(placeLabels([label, label, label], view).map(({ at }) => at.sy)).toEqual([100, 120])
  })
})

describe('what is spread along the beam', () => {
  it('a distributed load follows the joints at its ends', () => {
    const loaded = beamCase(['400 mm', '200 mm'], { loads: [{ from: '400 mm', to: '600 mm', u: 1 }] })
    const after = edit(loaded, (draft, sheet) => resize(draft, firstLength, 0.5, sheet))
    expect(beamOf(after).loads).toEqual([{ from: '500 mm', to: '700 mm', u: 1 }])
  })

  it('a taper keeps its shape when it is split, and the next segment goes on from its end', () => {
    const cone = edit(beamCase(['400 mm']), (draft) => (beamOf(draft).segments[0].section.endDiameter = '40 mm'))
    const split = edit(cone, (draft, sheet) => splitSegment(draft, 0, 0.1, sheet))
    const longer = edit(split, (draft, sheet) => addSegment(draft, 'right', '50 mm', sheet))
    expect(beamOf(longer).segments.map(({ section }) => section)).toEqual([
      { diameter: '20 mm', endDiameter: '25 mm' },
      { diameter: '25 mm', endDiameter: '40 mm' },
      { diameter: '40 mm' },
    ])
  })
})
