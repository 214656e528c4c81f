import { produce } from 'immer'
import { describe, expect, test } from 'vitest'
import type { CaseDocument } from '../../../core/case'
import { loadingSpan } from '../../../renderer/document/histories'
import { writeAt } from '../../../renderer/document/paths'
import { editContext, quantitiesOf } from '../../../renderer/document/quantities'
import { historyPresets } from '../../../renderer/kinds/solid-histories'
import type { Proposal } from '../../../renderer/sketch/canvas/editor'
import { sheetOf, type Sheet } from '../../../renderer/sketch/edit/sheet'
import { moveObstacles, refinePair } from '../../../renderer/sketch/solid/contacts/edits'
import { pairsOf } from '../../../renderer/sketch/solid/contacts/layout'
import { pairEdges, placeRigid } from '../../../renderer/sketch/solid/contacts/pairing'
import { layoutOf } from '../../../renderer/sketch/solid/layout'
import { solidOf } from '../../../renderer/sketch/solid/model'
import { edit, solidCase } from './editing'

/** A half disc of radius 10 mm on the origin, whose rim is two unnamed arcs. */
const roller = {
  outline: [{ from: [0.01, 0.01], centre: [0, 0.01] }, { from: [0, 0], centre: [0, 0.01] }, { from: [-0.01, 0.01] }],
}
const block = { rectangle: [-0.02, -0.01, 0.02, 0] }

const applied = (document: CaseDocument, propose: (sheet: Sheet) => Proposal) =>
  edit(document, (draft, sheet) => propose(sheet).change!(draft))
const pairOf = (document: CaseDocument) => pairsOf(sheetOf(document))[0]

describe('an obstacle', () => {
  test.each([[[-1, -0.002, 1, -0.002]], [[1, -0.002, -1, -0.002]]])('drawn as %j faces the whole rim', (line) => {
    const made = applied(solidCase([roller]), (sheet) => placeRigid({ line } as never, sheet))
    const { contact, curves, nearest, conforms } = pairOf(made)
    expect(contact.against).toEqual({ line: [-1, -0.002, 1, -0.002] })
    expect(curves).toHaveLength(2)
    expect(conforms).toBe(false)
    expect(nearest!.gap).toBeCloseTo(0.002, 12)
  })

  test('finds the least gap between its samples, and takes the interference off it', () => {
    const against = { line: [0, -0.003, 1, 0.3 - 0.003] }
    const { nearest } = pairOf(
      solidCase([{ circle: [0, 0.01, 0.01] }], { contacts: [{ name: 'c', on: 'rim', against, interference: 1e-4 }] }),
    )
    expect(nearest!.gap).toBeCloseTo(0.013 / Math.hypot(1, 0.3) - 0.01 - 1e-4, 11)
  })

  test('is a bore around a body, and a pin in its hole', () => {
    const ring = solidCase([{ circle: [0, 0, 0.02], holes: [{ circle: [0, 0, 0.01], name: 'eye' }] }])
    const [bore, pin] = [0.02, 0.01].map((r) =>
      pairOf(applied(ring, (sheet) => placeRigid({ circle: [0, 0, r] }, sheet))),
    )
    expect(bore).toMatchObject({ contact: { on: 'rim' }, obstacle: { isBore: true }, conforms: true })
    expect(pin).toMatchObject({ contact: { on: 'eye' }, obstacle: { isBore: false }, conforms: true })
  })

  test('moves for all the contacts that share it, and keeps its formulas', () => {
    const against = { line: [0, 'h', 1, 'h'] }
    const contacts = ['bottom', 'left'].map((on) => ({ name: on, on, against }))
    const before = solidCase([block], { contacts }, { parameters: { h: { value: '-10 mm' } } })
    const after = edit(before, (draft, sheet) => moveObstacles(draft, [['model', 'contacts', 0]], [0, -0.002], sheet))
    for (const { against } of solidOf(after).contacts!)
      expect(against).toEqual({ line: ['0 mm', 'h - 2 mm', '1000 mm', 'h - 2 mm'] })
  })
})

describe('a pair of edges', () => {
  const paired = applied(solidCase([block, roller]), (sheet) => {
    const [flat, round] = layoutOf(sheet).bodies.map(({ edges }) => edges)
    return pairEdges(
      flat[2],
      round.find(({ curves }) => curves[0].arc)!,
      sheet,
    )
  })

  test('is on the sharper edge, whichever was clicked first', () => {
    const { contact, curves, nearest } = pairOf(paired)
    expect(contact).toMatchObject({ on: expect.stringMatching(/^body2\./), against: 'body1.top' })
    expect(curves).toHaveLength(2)
    expect(nearest!.gap).toBeCloseTo(0, 12)
  })

  test('follows new names, and so do its probes', () => {
    const probed = { ...paired, probes: { peak: { field: 'pressure', on: pairOf(paired).contact.name } } }
    const body = edit(probed, (draft) => (solidOf(draft).bodies[0].name = 'base'))
    const renamed = edit(body, (draft) => (solidOf(draft).contacts![0].name = 'patch'))
    expect(pairOf(renamed).contact.against).toBe('base.top')
    expect(renamed.probes).toEqual({ peak: { field: 'pressure', on: 'patch' } })
  })

  test('is refined around the point where it touches', () => {
    const refined = applied(paired, (sheet) => refinePair(pairsOf(sheet)[0], sheet))
    expect(solidOf(refined).bodies[1].mesh).toEqual({
      refine: [{ at: ['0 mm', '0 mm'], radius: '0.5 mm', size: '0.025 mm' }],
    })
  })
})

describe('a loading history', () => {
  const path = ['model', 'supports', 0, 'uy']
  const presets = historyPresets(path, 'length')
  const chosen = (uy: string, k: number) => {
    const document = solidCase([block], { supports: [{ on: 'top', uy }] }, { parameters: { d: { value: '-3 mm' } } })
    const made = produce(document, (draft) =>
      writeAt(draft, path, presets[k].make(editContext({ document, files: {} }, draft))),
    )
    return { document: made, files: {} }
  }

  test.each(['-3 mm', 'd'])('scales the %s that its field held', (uy) => {
    const source = chosen(uy, 2)
    const formula = String((solidOf(source.document).supports![0] as { uy: string }).uy)
    const at = (time: number) => quantitiesOf(source).value(formula.replace('(t)', `(${time} s)`))
    expect([1, 2, 4].map((time) => at(time) + 0)).toEqual([0, -0.003, 0.003])
  })

  test('gives a new study its span, in steps that land on every corner', () => {
    expect(loadingSpan(chosen('1 mm', 2))).toEqual({ until: '6 s', steps: 24 })
  })
})
