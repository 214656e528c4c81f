import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { columnNamed, readingsNamed, readTable, writeCsv } from '../../../core/tables'
import { toNumber } from '../../../core/tables/numbers'

const read = (source, options?) =>
  readTable(typeof source === 'string' ? Buffer.from(source) : source, 'a.csv', options)
const plain = (source, options?) =>
  read(source, options).columns.map(({ name, unit, values }) => [name, unit, ...values])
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
    ['a label of two lines', 'label,t [s],x [µm]\n"a\nb",0,1.5\nc,0.25,-2000'],
    ['a row of units', 't,x\nsec,[µm]\n0,1.5\n0.25,-2000'],
    ['units in round brackets', 't (s),x(µm)\n0,1.5\n0.25,-2000'],
    ['units in the cells', 't,x\n0 s,1.5 µm\n0.25 s,-2000 µm'],
    ['units after slashes, in a comment', '#RUN:4\n##t/s;x/µm\n0;1.5\n0.25;-2000'],
    ['settings above', 'Gain,10\nRate,4\nOffset,0\nOperator,nobody\nt [s],x [µm]\n0,1.5\n0.25,-2000'],
    ['names listed above', 'Sig1\tt (s)\nSig2\tx (µm)\nStart\n0\t1.5\n0.25\t-2000'],
    ['aligned text', 'A run\n\n t [s]   x [µm]\n------  -------\n  0        1.5\n  .25E0   -2.D3\n'],
    ['aligned text with decimal commas', 't x\ns µm\n0,0 1,5\n0,25 -2000,0'],
    ['Fortran’s fields', '# t [s] x [µm]\n 0.00E+00 0.15+001\n 0.25E+00-0.20E+04'],
    ['a Markdown table', '| t [s] | x [µm] |\n|---|---|\n| 0 | 1.5 |\n| 0.25 | -2000 |'],
  ])('reads %s', (_, source) => {
    expect(plain(source)).toEqual([
      ['t', 's', 0, 0.25],
      ['x', 'µm', 1.5, -2000],
    ])
  })

  test('rounds every decimal as JavaScript does, with either mark', () => {
    const decimals = fc.stringMatching(/^-?\d{1,17}\.\d{0,18}(e-?\d{1,2})?$/)
    const property = fc.property(decimals, (text) => Object.is(toNumber(text.replace('.', ',')), Number(text)))
    fc.assert(property, { seed: 1, numRuns: 3000 })
  })

  test('reads one column with decimal commas', () => {
    expect(plain('x\n1,5\n2,25\n3,5')).toEqual([['x', '', 1.5, 2.25, 3.5]])
  })

  test.each([
    ['', /is empty/],
    ['a,b\n', /no rows/],
    ['1,2\n3,4', /no header.*"separator"/],
    ['a,b\n1,2\n3,oops\n5,6', /row 3, column "b": "oops" is not a number/],
    ['a,b\noops,2\n3,4\n5,6', /row 2, column "a": "oops"/],
    ['a,b\n1,2\n3,4\n5,oops', /row 4, column "b": "oops"/],
    ['a,b\n1,2\nerr,err\n3,4\n5,6', /row 3, column "a": "err"/],
    ['a,b\n1,2\n#DIV/0!,3\n4,5', /row 3, column "a": "#DIV\/0!"/],
    ['a,b\n1,5,2,5', /row 2: 4 cells.*decimal commas/],
    ['a,b\n"1,234",2', /"1,234" may hold.*"decimal"/],
    ['a;b\n1.234;2', /"1.234" may hold/],
    ['a;b\n1.234;2,5', /one decimal mark/],
    ['a,b\n1,2 mm\n2,3 m', /row 3, column "b".*one unit/],
    ['a,b\n"1,2\n3,4', /quotation mark/],
    ['a,b\n1e999,2', /too large/],
    ['a b c\n1 2 3\n4 5\n6 7 8', /row 3: its cells do not stand under/],
    ['PK\x03\x04', /workbook/],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /old .xls/],
  ])('refuses %j', (source, message) => {
    expect(() => read(source)).toThrow(message)
  })

  test.each([
    ['dots', 'a;b\n1.200,5;3\n2.400;4', [1200.5, 2400]],
    ['commas', 'a,b\n"1,200.5",3\n"2,400",4', [1200.5, 2400]],
    ['spaces', 'a;b\n1 200,5;3\n2\u00a0400;4', [1200.5, 2400]],
  ])('reads thousands grouped by %s, where a number shows it', (_, source, values) => {
    expect(plain(source)[0]).toEqual(['a', '', ...values])
  })

  test.each([
    ['commas', 't,x,y\n0,1,2\n1,,3\n2,NaN,4\n3,5,#N/A'],
    ['aligned text', '  t    x    y\n  0    1    2\n  1         3\n  2  NaN    4\n  3    5'],
  ])('keeps empty cells empty, between %s', (_, source) => {
    const table = read(source)
    expect([...readingsNamed(table, 'x').values]).toEqual([1, NaN, NaN, 5])
    expect([...readingsNamed(table, 'y').values]).toEqual([2, 3, 4, NaN])
    expect(() => columnNamed(table, 'x')).toThrow(/row 3, column "x": the cell has no number/)
  })

  test('tells what it leaves out', () => {
    const table = read('a,b\n1,2\npaused\n3,4\na,b\n5,6\nTotal,12')
    expect([...table.lines]).toEqual([2, 4, 6])
    expect(table.notes.join()).toMatch(/row 3, 5.*from row 7/)
  })

  test('keeps two tables apart, and joins the parts of one', () => {
    const source = 'a,b\n1,2\n3,4\n\nc,d\n5,6\n7,8\n\nc,d\n9,10'
    expect(plain(source)[0]).toEqual(['c', '', 5, 7, 9])
    expect(read(source).notes[0]).toMatch(/2 tables/)
    expect(plain(source, { table: 1 })[0]).toEqual(['a', '', 1, 3])
    expect(() => read(source, { table: 3 })).toThrow(/no table 3/)
  })

  test('numbers columns with no name, or the same one', () => {
    expect(plain('1.5,2\n3,4').map(([name]) => name)).toEqual(['column 1', 'column 2'])
    expect(() => columnNamed(read('a,a\n1,2'), 'a')).toThrow(/"a 1", "a 2"/)
  })

  test('takes no ratio or argument for a unit, and gives a column named in full as it stands', () => {
    expect(plain('x/L,w/h,u(L),f(x)\n1,2,3,4').map(([name]) => name)).toEqual(['x/L', 'w/h', 'u(L)', 'f(x)'])
    expect(columnNamed(read('x (mm),y\n1,2'), 'x (mm)').unit).toBe('')
  })

  test('knows a row of units by half of them, but not by a letter that may be a name', () => {
    expect(plain('t,F\ns,stone\n0,1')[1]).toEqual(['F', 'stone', 1])
    expect(plain('n,F\n-,N\n0,1')[1]).toEqual(['F', 'N', 1])
    expect(plain('Operator,nobody\nt,h\n0,1')[1]).toEqual(['h', '', 1])
  })

  test('derives the time of counted samples', () => {
    expect(plain('X,CH1,Start,Increment\nSequence,Volt,-1,0.5\n0,7\n1,8')[0]).toEqual(['time', 's', -1, -0.5])
  })

  test.each([
    ['2024-02-28 23:59:59.5,1\n2024-03-01T00:00:00,2', 86400.5],
    ['12/31/23 11:30:00 PM,1\n01/01/24 12:30:00 AM,2', 3600],
    ['01.02.2024 10:00,1\n02.02.2024 10:00,2', 86400],
    ['01/02/2024 10:00,1\n01/02/2024 10:01,2', 60],
    ['30-Apr-20,1\n1-May-20,2', 86400],
    ['2024-03-31T01:59:00+01:00,1\n2024-03-31T03:01:00+02:00,2', 120],
    ['23:59:58,1\n00:00:01,2', 3],
    ['00:59.5,1\n01:00.25,2', 0.75],
  ])('reads the times in %j', (rows, seconds) => {
    expect(plain(`when,x\n${rows}`)[0]).toEqual(['when', 's', 0, seconds])
  })

  test('joins a column of dates to the clock times beside it', () => {
    expect(plain('day;at;x\n30.01.2024;10:00:00;1\n01.02.2024;09:00:00;2')[1]).toEqual(['at', 's', 0, 47 * 3600])
  })

  test('does not guess whether the day or the month is first', () => {
    const source = 'when,x\n01/02/2024,1\n01/03/2024,2'
    expect(() => readingsNamed(read(source), 'when')).toThrow(/row 3.*day or the month first.*"dates"/)
    expect(plain(source, { dates: 'mdy' })[0][3]).toBe(86400)
    expect(plain(source, { dates: 'dmy' })[0][3]).toBe(29 * 86400)
  })

  test('obeys its options', () => {
    const options = { separator: '@', decimal: ',', headerRow: 1, unitRow: 2, firstRow: 4, lastRow: 7 }
    const source = '10@20\nfurlong@s\n0@0\n1.234@-9999\n2@OVER\n3@1,5\n4@2\n9@9'
    expect(plain(source, { ...options, missing: ['-9999', 'OVER'], units: { 10: 'mm' } })).toEqual([
      ['10', 'mm', 1234, 2, 3, 4],
      ['20', 's', NaN, NaN, 1.5, 2],
    ])
    expect(() => read(sample, { units: { y: 'mm' } })).toThrow(/column "y"/)
    expect(() => read(sample, { decimal: ',' })).toThrow(/has a decimal point/)
  })

  test('refuses a table past its limit', () => {
    expect(() => read(`x\n${'1\n'.repeat(2_000_001)}`)).toThrow(/limit of 2 million rows/)
    expect(() => read('a,b\n1,2\n\n'.repeat(1001))).toThrow(/over 1000 tables/)
  })

  test('names a column that is missing or holds text', () => {
    const table = read('when,x (ells)\nnoon,1')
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
