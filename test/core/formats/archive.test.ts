import fc from 'fast-check'
import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { InputError } from '../../../core/common/problems'
import { jsonBytes, packData, readArchive, unpackData, writeArchive } from '../../../core/formats/archive'

function save(data) {
  const { json, arrays } = packData(data)
  return writeArchive([['data.json', jsonBytes(json)], ...arrays])
}

function load(bytes) {
  const archive = readArchive(bytes, 'a.zip')
  return unpackData(archive.readJson('data.json'), archive.read)
}

/** The archive with the unzipped size of its first entry replaced. */
function claiming(size, bytes) {
  const copy = Buffer.from(bytes)
  copy.writeUInt32LE(size, copy.indexOf('PK\x01\x02') + 24)
  return copy
}

test('keeps typed arrays, what is not finite, and awkward keys', () => {
  const shared = Float64Array.of(9, 1, NaN, -0).subarray(1)
  const odd = JSON.parse('{"__proto__": {"a": 1}, "$array": "float64", "$$": 2, "$number": 3}')
  const data = { a: shared, b: shared, nodes: Int32Array.of(-1), none: new Uint8Array(0), x: [-Infinity, NaN], odd }
  const back = load(save(data))
  expect(back).toEqual(data)
  expect(back.a).toBe(back.b)
  expect(Object.keys(back.odd)).toEqual(Object.keys(odd))
  expect(save(data)).toEqual(save(data))
})

test('any damage is either refused or harmless', () => {
  const data = { title: 'beam '.repeat(50), values: Float64Array.from({ length: 40 }, Math.sqrt) }
  const bytes = save(data)
  const property = fc.property(
    fc.nat(bytes.length - 1),
    fc.integer({ min: 1, max: 255 }),
    fc.boolean(),
    (at, flip, cut) => {
      let back
      try {
        back = load(cut ? bytes.subarray(0, at) : bytes.with(at, bytes[at] ^ flip))
      } catch (error) {
        expect(error).toBeInstanceOf(InputError)
        return
      }
      expect(back).toEqual(data)
    },
  )
  fc.assert(property, { seed: 1, numRuns: 1000 })
})

test('refuses what is past its limits, or lies about its size', () => {
  const zeros = zipSync({ zeros: new Uint8Array(1e6) })
  expect(readArchive(zeros, 'a').read('zeros')).toHaveLength(1e6)
  expect(() => readArchive(claiming(3e9, zeros), 'a')).toThrow(/limit of 1000 MB/)
  expect(() => readArchive(claiming(10, zeros), 'a').read('zeros')).toThrow(/checksum/)
  expect(() => readArchive(zipSync({ '../a': new Uint8Array(1) }), 'a')).toThrow(/leads out/)
  expect(() => writeArchive(Array.from({ length: 60_001 }, (_, i) => [`${i}`, new Uint8Array(0)]))).toThrow(/entries/)
  expect(() => unpackData(JSON.parse('['.repeat(200) + ']'.repeat(200)), () => zeros)).toThrow(/nested/)
})
