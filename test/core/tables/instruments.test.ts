import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { readTable, writeXlsx } from '../../../core/tables'

const read = (source, options?) => readTable(typeof source === 'string' ? Buffer.from(source) : source, 'a', options)
const plain = (source, options?) =>
  read(source, options).columns.map(({ name, unit, values }) => [name, unit, ...values])

describe('workbooks', () => {
  const row = (r, ...cells) => `<row r="${r}">${cells.join('')}</row>`
  const text = (i) => `<c t="s"><v>${i}</v></c>`
  const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`
  function workbook(sheets) {
    const names = Object.keys(sheets)
    const parts = {
      'xl/workbook.xml': `<workbook>${names.map((name) => `<sheet name="${name}" r:id="${name}"/>`).join('')}</workbook>`,
      'xl/_rels/workbook.xml.rels': `<a>${names.map((name) => `<b Id="${name}" Target="${name}.xml"/>`).join('')}</a>`,
      'xl/sharedStrings.xml': '<sst><si><t>when</t></si><si><r><t>x </t></r><r><t>[mm]</t></r></si></sst>',
      'xl/styles.xml': '<s><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="10"/></cellXfs></s>',
      ...Object.fromEntries(names.map((name) => [`xl/${name}.xml`, `<sheetData>${sheets[name]}</sheetData>`])),
    }
    return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])))
  }

  test('reads dates, percentages and the values of formulas, from the largest sheet or the one named', () => {
    const bytes = workbook({
      small: row(1, text(1)) + row(2, number(7)),
      large:
        row(3, text(0), text(1)) +
        row(4, number(45000, 1), number(1.234), number(0.07, 2)) +
        row(5, number(45000.25, 1), '<c><f>1+1</f><v>2</v></c>', number(0.5, 2)),
    })
    expect(plain(bytes)).toEqual([
      ['when', 's', 0, 21600],
      ['x', 'mm', 1.234, 2],
      ['column 3', '%', 7, 50],
    ])
    expect([...read(bytes).lines]).toEqual([4, 5])
    expect(plain(bytes, { sheet: 'small' })).toEqual([['x', 'mm', 7]])
    expect(() => read(bytes, { sheet: 'other' })).toThrow(/"small", "large"/)
  })

  test('refuses a formula with no value, a cell far out, and a sheet that unpacks without end', () => {
    expect(() => read(workbook({ a: row(1, '<c><f>1+1</f></c>') }))).toThrow(/row 1: a formula has no stored value/)
    expect(() => read(workbook({ a: row(1, '<c r="ZZZZZ1"><v>1</v></c>') }))).toThrow(/at most 16384 columns/)
    expect(() => read(workbook({ a: ' '.repeat(15e6) }))).toThrow(/200 times its size/)
  })

  test('writes every digit, and text as text', () => {
    const values = [Math.PI, -1e-300, NaN, 1.234]
    const bytes = writeXlsx([
      { name: '=A1 & <b>\x01', values: ['=1+1', '@a', 'b', 'c'] },
      { name: 'x', unit: 'm', values },
    ])
    expect(plain(bytes)).toEqual([['x', 'm', ...values]])
    expect(read(bytes).textColumns).toEqual(['=A1 & <b>\x01'])
    expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).toMatch(/t="inlineStr"><is><t[^>]*>=1\+1</)
  })
})

test('reads LabVIEW’s segments, each at its own time', () => {
  const segment = (time, rows) =>
    `Channels\t1\nDate\t2024/01/02\nTime\t${time}\nY_Unit_Label\tVolts\nX0\t0\nDelta_X\t0,5\n***End_of_Header***\nX_Value\tu\tComment\n${rows}\n\n`
  const source = `LabVIEW Measurement\t\nDecimal_Separator\t,\n***End_of_Header***\n\n${segment('10:00:00,5', '\t1,250\n\t2\tnote')}${segment('10:00:10,5', '\t3')}`
  expect(plain(source)).toEqual([
    ['X_Value', 's', 0, 0.5, 10],
    ['u', 'V', 1.25, 2, 3],
  ])
})

describe('universal files', () => {
  const axis = (name, unit) => `${'0    0    0    0'.padStart(25)} ${name.padEnd(20)} ${unit}\n`
  const head = (type, form, name) =>
    `    -1\n    ${type}\n${'NONE\n'.repeat(6)}${form}\n${axis('f', 'Hz')}${axis(name, 'm')}${axis('NONE', 'NONE').repeat(2)}`

  test('puts functions on one abscissa into one table, text or binary', () => {
    const doubles = Buffer.from(Float64Array.of(0.1, 0.2).buffer).swap64()
    const bytes = Buffer.concat([
      Buffer.from(`${head('58', '5 2 0 0 0 0', 'H')} 1.0E+00 2.0E+00-3.0E+00 1.5E+00 4.0E+00 5.0E+00\n    -1\n`),
      Buffer.from(head('58b 2 2 11 16', '4 2 1 1.0 0.5 0', 'G')),
      doubles,
      Buffer.from('    -1\n'),
    ])
    expect(plain(bytes)).toEqual([
      ['f', 'Hz', 1, 1.5],
      ['H real', 'm', 2, 4],
      ['H imaginary', 'm', -3, 5],
      ['G', 'm', 0.1, 0.2],
    ])
    expect(() => read(bytes.subarray(0, -12))).toThrow(/function 2: the file ends/)
  })

  test('takes carriage returns for line ends', () => {
    const source = `${head('58', '2 2 1 0 1 0', 'x')} 1.0 2.0\n    -1\n`
    expect(plain(source.replaceAll('\n', '\r'))[1]).toEqual(['x', 'm', 1, 2])
  })

  test('refuses a function that is cut short, or claims too much', () => {
    expect(() => read(`${head('58', '2 3 1 0 1 0', 'x')} 1.0 2.0\n    -1\n`)).toThrow(/ends after 2 of its 3/)
    expect(() => read(head('58', '2 999999999 1 0 1 0', 'x'))).toThrow(/limit/)
  })
})
