import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runStudy, type Case } from '../../../core/case'
import type { BeamMesh } from '../../../core/common/mesh'
import { InputError } from '../../../core/common/problems'
import { jsonBytes, writeArchive } from '../../../core/formats/archive'
import { isVademecum, readVdm, writeVdm } from '../../../core/formats/vdm'
import { evaluate, type Vademecum } from '../../../core/vademecum'
import { sag } from '../studies/beams'

const bytes = new Uint8Array(readFileSync(new URL('vdm-format-1.vdm', import.meta.url)))

test('a file of format 1 gives its values, its field and its case', async () => {
  const vademecum = readVdm(bytes)
  const { values, fields } = evaluate(vademecum, [1.1, 0.018], { fields: true })
  expect(values.tip.data[0] / sag(1.1, 0.018)).toBeCloseTo(1, 3)
  expect(fields.displacement.data.at(-1)! / sag(1.1, 0.018)).toBeCloseTo(1, 3)
  expect((fields.displacement.mesh as BeamMesh).x.at(-1)).toBeCloseTo(1.1, 5)
  const solved = await runStudy(vademecum.source as Case, vademecum.study)
  expect(solved.values.tip.data[0]).toBeCloseTo(sag(1, 0.02), 9)
})

test('keeps everything, with its source or without', () => {
  const { source, ...withheld } = readVdm(bytes)
  const files = Object.fromEntries([['__proto__', Uint8Array.of(1, 2)]])
  expect(readVdm(writeVdm(withheld))).toStrictEqual(withheld)
  const carried = readVdm(writeVdm({ ...withheld, source: { ...source!, files } })).source!
  expect([carried.document, Object.entries(carried.files)]).toEqual([source!.document, Object.entries(files)])
})

test('ignores keys that it does not know, and refuses a newer format', () => {
  expect(readVdm(writeVdm({ ...readVdm(bytes), later: 1 } as Vademecum))).toEqual(readVdm(bytes))
  expect(() => readVdm(writeArchive([['vademecum.json', jsonBytes({ format: 3 })]]), 'a.vdm')).toThrow(
    /a.vdm was made by a newer/,
  )
})

const factorOf = (v: Vademecum) => v.outputs[0].data.forms[0].factors[0]
test.each<[RegExp, (v: Vademecum) => unknown]>([
  [/parameters\[0\].range is empty/, (v) => v.parameters[0].range.reverse()],
  [/parameters repeats a name/, (v) => (v.parameters[1].name = 'L')],
  [/unit is no unit/, (v) => (v.parameters[1].unit = 'cubit')],
  [/one factor for each parameter/, (v) => v.outputs[0].data.forms[0].factors.pop()],
  [/wrong number of coefficients/, (v) => factorOf(v).degree++],
  [/breaks does not ascend/, (v) => factorOf(v).breaks.reverse()],
  [/coefficients is not finite/, (v) => factorOf(v).coefficients.fill(NaN)],
  [/lacks some modes/, (v) => v.fields[0].data.forms.pop()],
  [/does not fit its axis or its mesh/, (v) => v.fields[0].components.push('w')],
  [/a mesh carries no field/, (v) => v.fields[0].mesh++],
  [/geometry does not fit/, (v) => (v.meshes[0].reference as BeamMesh).parts.pop()],
  [/parity data/, (v) => (v.heldOut = v.heldOut.slice(2))],
  [/error exceeds/, (v) => (v.error = 0)],
])('names the damage: %s', (message, damage) => {
  const vademecum = readVdm(bytes)
  damage(vademecum)
  expect(isVademecum(vademecum)).toBe(false)
  expect(() => readVdm(writeVdm(vademecum), 'a.vdm')).toThrow(message)
})

test('any wrong value gives a refusal or a vademecum that evaluates', () => {
  const placesIn = (parent: object): [object, string][] =>
    Object.entries(parent).flatMap(([key, child]) => [
      [parent, key] as [object, string],
      ...(child instanceof Object && !ArrayBuffer.isView(child) && key !== 'document' ? placesIn(child) : []),
    ])
  const wrong = fc.constantFrom<unknown>(undefined, null, -1, 1e9, 'x', [], {}, new Float64Array(1), new Int32Array(3))
  fc.assert(
    fc.property(fc.nat(), wrong, (place, value) => {
      const vademecum = readVdm(bytes)
      const places = placesIn(vademecum)
      const [parent, key] = places[place % places.length]
      Object.assign(parent, { [key]: value })
      try {
        expect(evaluate(readVdm(writeVdm(vademecum)), [1, 0.02], { fields: true }).values).not.toEqual({})
      } catch (error) {
        expect(error).toBeInstanceOf(InputError)
      }
    }),
    { seed: 1, numRuns: 150 },
  )
  expect(() => readVdm(bytes.subarray(0, -40), 'a.vdm')).toThrow(/a.vdm is damaged/)
})
