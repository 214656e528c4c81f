import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { columnNamed, readTable, writeCsv } from '../../../core/tables'

const read = (source) => readTable(typeof source === 'string' ? Buffer.from(source) : source, 'a.csv')
const plain = (source) => read(source).columns.map(({ name, unit, values }) => [name, unit, ...values])
const sample = 't [s],x [µm]\n0,1.5\n0.25,-2e3\n'

describe('readTable', () => {
  test.each([
    ['plain', sample],
    ['a byte order mark and CRLF', `\ufeff${sample.replaceAll('\n', '\r\n')}`],
    ['carriage returns', sample.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\ufeff${sample}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(sample, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(sample, 'latin1')],
    ['semicolons and decimal commas', 't [s];x [µm]\n0;1,5\n0,25;-2E+03'],
    ['a declared delimiter', 'sep=;\nt [s];x [µm]\n0;1.5\n0.25;-2000'],
    ['tabs', sample.replaceAll(',', '\t')],
    ['quoted decimal commas', '"t [s]","x [µm]"\n"0","1,5"\n"0,25","−2000"'],
    ['a title, comments and blank rows', '# rig, day 2\nRun 4,\n\nt [s], x [µm],\n0, 1.5,\n,,\n0.25, -2D3,\n\n'],
    ['a column of labels', 'label,t [s],x [µm]\n"a; b",0,1.5\nc,0.25,-2000'],
  ])('reads %s', (_, source) => {
    expect(plain(source)).toEqual([
      ['t', 's', 0, 0.25],
      ['x', 'µm', 1.5, -2000],
    ])
  })

  test('reads one column with decimal commas', () => {
    expect(plain('x\n1,5\n2,25\n3,5')).toEqual([['x', '', 1.5, 2.25, 3.5]])
  })

  test.each([
    ['', /is empty/],
    ['a,b\n', /no rows/],
    ['1,2\n3,4', /no header/],
    ['a,b\n1,2\n3,n/a\n5,6', /row 3, column "b": "n\/a" is not a plain number/],
    ['a,b\n1,2\n\n3\n', /row 4, column "b": the cell is empty/],
    ['a,b\nmm,N\n1,2\n3,4', /row 2, column "a".*x \[mm\]/],
    ['a,b\n1,2\n3,4\nTotal,6', /row 4, column "a"/],
    ['a,b\n1,5,2,5', /row 2: 4 cells.*decimal commas/],
    ['a,b\n"1,234",2', /"1,234" may hold/],
    ['a;b\n1.234;2', /"1.234" may hold/],
    ['a;b\n1.234;2,5', /one decimal mark/],
    ['a,b\n1,2\n#N/A,3\n4,5', /row 3, column "a": "#N\/A"/],
    ['a;b\n1;1 200,5\n2;2 400', /row 2, column "b".*thousands/],
    ['a,b\n1,2 mm\n2,3 mm', /row 2, column "b".*x \[mm\]/],
    ['a,a\n1,2', /two columns are named "a"/],
    ['a,b\n"1,2\n3,4', /quotation mark/],
    ['a,b\n1e999,2', /too large/],
    ['a b\n1 2', /separated by/],
    ['PK\x03\x04', /workbook/],
  ])('refuses %j', (source, message) => {
    expect(() => read(source)).toThrow(message)
  })

  test('refuses a table past its limit', () => {
    expect(() => read(`x\n${'1\n'.repeat(2_000_001)}`)).toThrow(/limit of 2 million rows/)
  })

  test('names a column that is missing or holds text', () => {
    const table = read('when,x (mm)\nnoon,1')
    expect(() => columnNamed(table, 'x')).toThrow(/no column "x".*square brackets/)
    expect(() => columnNamed(table, 'when')).toThrow(/does not hold numbers/)
  })
})

describe('writeCsv', () => {
  test('keeps every digit', () => {
    const numbers = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 })
    const property = fc.property(numbers, (list) => {
      const values = list.map((x) => x + 0)
      const text = writeCsv([
        { name: 'a, "b"', unit: 'm', values },
        { name: 'c', values },
      ])
      expect(plain(text)[0]).toEqual(['a, "b"', 'm', ...values])
    })
    fc.assert(property, { seed: 1 })
  })

  test('keeps text from running as a formula', () => {
    const text = writeCsv([{ name: '=1+1', values: ['@a', -1, 'b;+c', NaN] }])
    expect(text).toBe(`'=1+1\n'@a\n-1\n"b;'+c"\n\n`)
  })
})
