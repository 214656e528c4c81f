import { produce } from 'immer'
import { describe, expect, test } from 'vitest'
import { openScope, parseCase, runStudy, validateCase } from '../../../core/case'
import { applyBearingTable, bearingText } from '../../../renderer/dialogs/bearing/link'
import { readBearingText } from '../../../renderer/dialogs/bearing/text'
import { substitute } from '../../../renderer/document/formulas'
import { editContext } from '../../../renderer/document/quantities'
import { rotorLaws } from '../../../renderer/kinds/beam-laws'
import { rotorStudies } from '../../../renderer/kinds/rotor-studies'
import { jeffcott } from '../../core/models/beam/rotors'

const caseOf = (document) => ({ document, files: {} })
const rotor = parseCase({
  format: 1,
  model: { kind: 'beam', ...jeffcott({ damping: 0.2 }), rotor: { speed: '20 rpm' } },
})
const link = ['model', 'links', 0]

test.each(rotorStudies)('a new $label solves on a rotor with no parameter, probe or unbalance', async ({ make }) => {
  const edited = produce(rotor, (draft) => {
    const added = make(draft, rotor.model, editContext(caseOf(rotor), draft))
    draft.studies = { ...draft.studies, added }
  })
  expect(validateCase(caseOf(parseCase(edited)))).toEqual([])
  expect((await runStudy(caseOf(edited), 'added')).converged).toBe(true)
})

function withLaw({ make }) {
  const document = produce(
    rotor,
    (draft) => void (draft.model.links[0].force = make(editContext(caseOf(rotor), draft))),
  )
  const force = (along, motion) =>
    openScope(caseOf(document)).evaluate(
      Object.entries({ u: 0, v: 0, du: 0, dv: 0, su: 0, sv: 0, ...motion }).reduce(
        (formula, [name, value]) => substitute(formula, name, value),
        document.model.links[0].force[along],
      ),
    )
  return { document, force }
}

test.each(rotorLaws)('the $label is sound, and resists', (law) => {
  const { document, force } = withLaw(law)
  expect(validateCase(caseOf(document))).toEqual([])
  expect(force('u', {})).toBeCloseTo(0, 12)
  expect(force('v', { v: 0.001, dv: 1, sv: 0.01 })).toBeLessThan(0)
})

test('the bearing on four springs is their geometry to third order', () => {
  const { force } = withLaw(rotorLaws.find(({ label }) => label.includes('four')))
  const [u, v] = [4e-4, 7e-4]
  const pulls = [
    [0.05, 0],
    [-0.05, 0],
    [0, 0.05],
    [0, -0.05],
  ].map(([x, y]) => 3000 * (x - u) * (1 - 0.05 / Math.hypot(x - u, y - v)))
  const exact = pulls.reduce((a, b) => a + b)
  expect((force('u', { u, v }) + 6000 * u) / (exact + 6000 * u)).toBeCloseTo(1, 2)
})

describe('a table of coefficients', () => {
  const units = { speed: 'rpm', k: 'N/mm', c: 'N*s/mm', m: 'kg' }
  const applied = (document, text) =>
    produce(document, (draft) => applyBearingTable(draft, link, readBearingText(text, units)))

  test('becomes functions of the speed, reads back the same, and leaves nothing behind', () => {
    const once = applied(rotor, 'Speed;Kxx (N/m);K_xy;Cyy [N-s/m];Mxx\n2000;3e6;1,5;7;2\n1000;2e6;0,5;7;2')
    expect(once.model.links[0]).toEqual({
      at: 0.5,
      stiffness: { uu: 'kuu1(Omega)', uv: 'kuv1(Omega)' },
      damping: { vv: '7 N*s/m' },
      addedMass: { uu: '2 kg' },
    })
    expect(openScope(caseOf(once)).evaluate('kuv1(1500 rpm)')).toBeCloseTo(1000, 9)
    const text = bearingText(caseOf(once), link, units)
    expect(text.split('\n')[1]).toBe([1000, 2000, 0.5, 0, 0, 0, 0, 0, 0.007, 2, 0, 0, 0].join('\t'))
    expect(Object.keys(applied(once, text).functions)).toEqual(['kuu1', 'kuv1'])
    expect(applied(once, 'kuu\n5').functions ?? {}).toEqual({})
  })

  test('names the columns that it leaves out', () =>
    expect(readBearingText('rpm,kxx,power\n1,2,3', units).leftOut).toEqual(['power']))

  test.each([
    ['speed,kxx\n1,2\n1,3', 'given twice'],
    ['kxx\n1\n2', 'No column is the speed'],
    ['speed,kxx,kuu\n1,2,3', 'Two columns give kuu'],
    ['speed,kxx [kg]\n1,2', 'no unit of stiffness'],
    ['speed,a\n1,2', 'No column is a coefficient'],
  ])('%j is refused', (text, message) => expect(() => readBearingText(text, units)).toThrow(message))
})
