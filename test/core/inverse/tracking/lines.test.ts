import fc from 'fast-check'
import { expect, test } from 'vitest'
import { LineFeed } from '../../../../core/inverse/tracking/lines'
import { openSession } from './records'

/** Its estimate is the reading itself. */
const echo = {
  parameters: { a: { value: 0 } },
  model: { kind: 'equations', outputs: { y: 'a' } },
  studies: {
    plain: { kind: 'static' },
    track: { kind: 'track', of: 'plain', unknown: 'a', x: 't', match: { y: 'y' }, noise: 1e-6 },
  },
}

async function reader() {
  const { session, estimates, notices } = await openSession(echo)
  const lines = new LineFeed('log.csv', session)
  return {
    lines,
    push: (text) => lines.push(typeof text === 'string' ? new TextEncoder().encode(text) : text),
    pairs: () => estimates.map(({ time, value }) => [time, Number(value.toFixed(6))]),
    messages: () => notices.map(({ message }) => message),
  }
}

const both = [
  [1, 2.5],
  [2, -3],
]

test.each([
  't,y\n0,1\n1,2.5\n2,-3\n',
  '\ufeff"t","note","y"\r\n0,"a, b",1\r\n1,,2.5\r\n2,c,-3\r\n',
  'Logger 7\nChannels;2\n\ny (mm);t [ms];\n1000;0;\n2500,0;1000;\n# pause\n−3e3;2000;\n',
  '# t   y [m]\r  0   1\r  1   2.5\r  2  -3\r',
  't\ty\n2026-03-01T23:59:59Z\t1\n2026-03-02 00:00:00.0\t2.5\n2026-03-02T01:00:01+01:00\t-3\n',
])('%j reads the same wherever it is cut', async (text) => {
  const bytes = new TextEncoder().encode(text)
  for (const size of [1, 3, 7, bytes.length]) {
    const { push, pairs, messages } = await reader()
    for (let at = 0; at < bytes.length; at += size) await push(bytes.subarray(at, at + size))
    expect([pairs(), messages()]).toEqual([both, []])
  }
})

test('a half-written line waits for its end, or for the end of the source', async () => {
  const { lines, push, pairs } = await reader()
  await push('t,y\n0,1\n1,2')
  expect(pairs()).toEqual([])
  await push('.5\n2,-3')
  expect(pairs()).toEqual([both[0]])
  await lines.end()
  expect(pairs()).toEqual(both)
})

test('each bad row is named and left out', async () => {
  const { push, pairs, messages } = await reader()
  await push(
    `t,y\n0,1\n0.2,ERR\n0.4\n0.5,\n0.6,1,5\n0,7\n\0\0\n0.7,${'9'.repeat(70_000)}\n0.8,1e999\n1,2.5\nt,y\n2,-3\n`,
  )
  expect(pairs()).toEqual(both)
  expect(messages()).toEqual(
    [
      /line 3: the column "y" holds "ERR"/,
      /line 4: it has 1 cell, and the header has 2/,
      /line 5: the column "y" is empty/,
      /line 6: it has 3 cells/,
      /line 7: 0 s is not later than 0 s/,
      /line 8: it is not text/,
      /line 9: it is too long/,
      /line 10: the column "y" holds "1e999"/,
    ].map((pattern) => expect.stringMatching(pattern)),
  )
})

test('a clock that is set back, or one wild time, starts a new record', async () => {
  const { push, pairs, messages } = await reader()
  await push('t,y\n0,1\n1,1\n2000,1\n3,3\n4,4\n5,5\n6,6\n')
  expect(pairs().slice(2)).toEqual([4, 5, 6].map((t) => [t, t]))
  expect(messages().at(-1)).toMatch(/line 7: the time went back from 2000 s to 3 s/)
})

test.each([
  ['goes on from the old', 't,y\n2,-3\n', both],
  ['has no header', '2,-3\n', both],
  ['has its columns in another order', 'y,t\n-3,2\n', both],
  ['repeats the old', 't,y\n0,1\n1,2.5\n2,-3\n', both],
  ['keeps the latest rows only', 't,y\n1,2.5\n2,-3\n', both],
  ['holds another record', 't,y\n0,7\n1,8\n', [both[0], [1, 8]]],
  ['lacks a column', 't,z\n2,5\n', [both[0]]],
  ['has a wrong unit', 't [kg],y\n2,5\n', [both[0]]],
])('a file that replaces another and %s', async (_, text, expected) => {
  const { lines, push, pairs, messages } = await reader()
  await push('t,y\n0,1\n1,2.5\n2,99')
  lines.reopen()
  await push(text)
  expect(pairs()).toEqual(expected)
  expect(messages().length).toBe(Number(expected !== both))
})

test.each([
  ['time,y\n0,1\n', /no header that names "t", "y". Its last line of words is "time,y"/],
  ['0,1\n1,2\n', /no header that names "t", "y". Name the columns/],
  ['t [parsec],y\n', /track.x: The column "t" is in "parsec"/],
  ['\xff\xfet\0,\0y\0\n\0', /is not text in UTF-8/],
])('%j is refused', async (text, message) => {
  await expect((await reader()).push(Uint8Array.from(text, (c) => c.charCodeAt(0)))).rejects.toThrow(message)
})

test('no bytes after a header stop the tracking', async () => {
  const pieces = fc.constantFrom(
    '\n',
    '\r',
    ',',
    '"',
    '1',
    '0.5',
    '-',
    'e',
    '308',
    't',
    'y',
    '#',
    ' ',
    '\0',
    'ÿ',
    '[',
    ']',
  )
  await fc.assert(
    fc.asyncProperty(fc.array(pieces, { maxLength: 60, size: 'max' }), async (junk) => {
      const { push, pairs } = await reader()
      await push(`t,y\n${junk.join('')}\nt,y\n1001,1\n1002,2\n1003,3\n1004,4\n`)
      expect(pairs().at(-1)).toEqual([1004, 4])
    }),
    { seed: 1, numRuns: 200 },
  )
})
