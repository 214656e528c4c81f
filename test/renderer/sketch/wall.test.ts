import { describe, expect, it } from 'vitest'
import { validateCase, type CaseDocument } from '../../../core/case'
import { moveLayer, splitLayer } from '../../../renderer/sketch/wall/edits'
import { edit } from './editing'

const layer = (length, more = {}) => ({ length, material: { capacity: 1, conductivity: 1 }, ...more })
const wall: CaseDocument = {
  format: 1,
  units: 'mm-N-MPa',
  parameters: { L: { value: '30 mm' } },
  model: { kind: 'thermal', segments: [layer('10 mm'), layer('L', { resistance: 2 }), layer('20 mm')] },
  probes: {
    first: { field: 'T', at: '4 mm' },
    last: { field: 'T', at: 'L + 15 mm' },
    face: { field: 'T', at: 'L + 30 mm' },
  },
}
const places = ({ probes }) => Object.values(probes).map(({ at }) => at)

describe('editing a wall', () => {
  it('carries the sensors out with an inner radius, and back', () => {
    const round = edit(wall, ({ model }) => (model.innerRadius = '50 mm'))
    expect(places(round)).toEqual(['54 mm', 'L + 65 mm', 'L + 80 mm'])
    expect(edit(round, ({ model }) => delete model.innerRadius)).toEqual(wall)
  })

  it('splits a layer without doubling its contact or losing its parameter', () => {
    const split = edit(wall, (draft, sheet) => splitLayer(draft, 1, 0.022, sheet))
    expect(split.model.segments.slice(1, 3)).toEqual([
      layer('12 mm', { resistance: 2, elements: 16 }),
      layer('L - 12 mm', { elements: 24 }),
    ])
    expect(places(split)).toEqual(places(wall))
  })

  it('moves a layer with the sensors inside it', () => {
    const moved = edit(wall, (draft, sheet) => moveLayer(draft, 2, 0, sheet))
    expect(moved.model.segments).toEqual([layer('20 mm'), layer('10 mm', { resistance: 2 }), layer('L')])
    expect(places(moved)).toEqual(['24 mm', '5 mm', 'L + 30 mm'])
  })

  it('stays sound when its first layer is deleted', () => {
    const document = edit(wall, ({ model }) => model.segments.shift())
    expect(places(document)).toEqual(['0 mm', 'L + 5 mm', 'L + 20 mm'])
    expect(validateCase({ document, files: {} })).toEqual([])
  })
})
