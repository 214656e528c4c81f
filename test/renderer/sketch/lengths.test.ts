import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { drive } from '../../../renderer/sketch/edit/drive'
import { sheetOf } from '../../../renderer/sketch/edit/sheet'
import { minus, plus, toSum, writeSum } from '../../../renderer/sketch/edit/sums'
import { defineParameters, readAnswer, type Answer } from '../../../renderer/sketch/edit/typed'
import { beamCase, edit } from './editing'

const parameters = {
  L: { value: '0.5 m' },
  a: { value: '100 mm' },
  ratio: { value: 2 },
  half: { value: 'L/2' },
}
const document = beamCase([1], {}, parameters)
const sheet = sheetOf(document)

describe('sums of lengths', () => {
  it('are written tidily', () => {
    const sum = (a: string, b: string) => writeSum(plus(toSum(a), toSum(b)), 'mm')
    expect(sum('0.1 m', '200 mm')).toBe('300 mm')
    expect(sum('L/2 + 1 in', 'L/2')).toBe('L + 25.4 mm')
    expect(sum('-(L - a)/2', '-a/2')).toBe('-L/2')
    expect(writeSum(minus(toSum('L + 0.3 m'), toSum('100 mm + L + 200 mm')), 'mm')).toBe('0 mm')
  })

  it('keep their values through text', () => {
    const term = fc.constantFrom(
      'L',
      '-a',
      '3 in',
      'ratio*a',
      'a*ratio^2',
      'ratio*2 mm',
      'sqrt(L*a)',
      '-a*ratio',
      '(L - a)/3',
    )
    fc.assert(
      fc.property(term, term, fc.constantFrom(1, -1, 0.5, -0.25, 0.3), (a, b, factor) => {
        const text = writeSum(plus(toSum(a), toSum(b), factor), 'in')
        expect(sheet.value(text)).toBeCloseTo(sheet.value(a) + factor * sheet.value(b), 10)
      }),
      { seed: 1 },
    )
  })
})

describe('a dragged length', () => {
  function dragged(quantity: string | number, target: number, kept?: string[]) {
    let text
    const after = edit(document, (draft) => (text = drive(draft, quantity, target, sheet, kept)))
    expect(sheetOf(after).value(text)).toBeCloseTo(target, 10)
    return [text, Object.values(after.parameters!).map(({ value }) => value)]
  }
  const untouched = ['0.5 m', '100 mm', 2, 'L/2']

  it('is written in the unit of the project', () => expect(dragged(1, 0.1 + 0.2)).toEqual(['300 mm', untouched]))

  it('changes the parameter that drives it, in the unit of that parameter', () => {
    expect(dragged('L', 0.7)).toEqual(['L', ['0.7 m', '100 mm', 2, 'L/2']])
    expect(dragged('half + 10 mm', 0.31)).toEqual(['half + 10 mm', ['0.6 m', '100 mm', 2, 'L/2']])
    expect(dragged('ratio^2*10 mm', 0.09)).toEqual(['ratio^2*10 mm', ['0.5 m', '100 mm', 3, 'L/2']])
  })

  it('gains an offset where no one parameter may change', () => {
    expect(dragged('L - a', 0.45)).toEqual(['L - a + 50 mm', untouched])
    expect(dragged('L', 0.45, ['L'])).toEqual(['L - 50 mm', untouched])
    expect(dragged('min(a, 200 mm)', 0.3)).toEqual(['min(a, 200 mm) + 200 mm', untouched])
  })
})

describe('a typed size', () => {
  const read = (text: string) => readAnswer(text, { name: 'Length', quantity: 1, positive: true }, sheet)

  it('takes numbers, formulas and definitions', () => {
    expect(read(' 250')).toEqual({ quantity: '250 mm' })
    expect(read('L/2')).toEqual({ quantity: 'L/2' })
    const after = edit(document, (draft) => defineParameters(draft, [read('d = 20'), read('a=3 in')] as Answer[]))
    expect(after.parameters).toMatchObject({ d: { value: '20 mm', range: ['16 mm', '24 mm'] }, a: { value: '3 in' } })
  })

  it.each(['', '-5', '3 kg', 'nothing', '12,5', 't = 5', '__proto__ = 5', '2x = 5', 'L = 2*L'])(
    'refuses "%s"',
    (text) => {
      expect(read(text)).toBeTypeOf('string')
    },
  )
})
