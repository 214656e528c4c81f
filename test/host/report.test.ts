import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { strFromU8, unzipSync, unzlibSync } from 'fflate'
import { expect, test } from 'vitest'
import { readProject, writeProject } from '../../core/formats/project'
import { version } from '../../host/build'
import { cantilever, firstFrequency, tipDeflection } from './cantilever'
import { folderWith } from './folder'
import { vade } from './vade'

const hostile = '<script>alert("σ")</script> & </style>'
const studies = { bend: { kind: 'static' }, modes: { kind: 'modal', count: 1 } }
const hasPoppler = !spawnSync('pdftotext', ['-v']).error

function exported(folder, ...line) {
  const outcome = vade(folder, 'export', ...line)
  const path = join(folder, line[line.indexOf('--out') + 1])
  return {
    ...outcome,
    path,
    text: outcome.status === 2 && !outcome.stderr.includes('Wrote') ? '' : readFileSync(path, 'utf8'),
  }
}

const headings = (html) => [...html.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, title]) => title.replace('\u2003', ' '))
const hashOf = (html) => /Case hash<\/dt><dd>([\da-f]{64})</.exec(html)![1]

/** The project with `bend` solved, and then edited. */
function writeEdited(folder, edit) {
  vade(folder, 'export', 'case.json', '--study', 'bend', '--out', 'a.vade')
  const { project } = readProject(readFileSync(join(folder, 'a.vade')), 'a.vade')
  edit(project)
  writeFileSync(join(folder, 'a.vade'), writeProject(project))
}

/** The share of the first bitmap's pixels that are not grey. */
function colouredShare(html) {
  const png = Buffer.from(/data:image\/png;base64,([^"]+)/.exec(html)![1], 'base64')
  const [width, rows] = [png.readUInt32BE(16), unzlibSync(png.subarray(41, 41 + png.readUInt32BE(33)))]
  let coloured = 0
  for (let start = 1; start < rows.length; start += 1 + 3 * width)
    for (let x = 0, red = 0, green = 0; x < width; x++) {
      ;[red, green] = [(red + rows[start + 3 * x]) % 256, (green + rows[start + 3 * x + 1]) % 256]
      if (Math.abs(red - green) > 40) coloured++
    }
  return coloured / (rows.length / 3)
}

test('an HTML report holds the case and its results, and keeps text as text', () => {
  const folder = folderWith({ 'case.json': cantilever({ title: hostile, notes: hostile, units: 'mm-N-MPa', studies }) })
  const { status, text } = exported(folder, 'case.json', '--report', '--out', 'a.html')
  expect(status).toBe(0)
  expect(headings(text)).toEqual([
    '1 Summary',
    '2 Notes',
    '3 Model',
    '4 Parameters and data',
    '5 Materials',
    '6 Mesh',
    '7 Static study “bend”',
    '8 Modes study',
    '9 Signatures',
  ])
  expect(text).toContain(`<td>tip</td><td class="numeric">${(1000 * tipDeflection()).toPrecision(5)}</td><td>mm</td>`)
  expect(text).toContain(`>${Number(firstFrequency().toPrecision(5))}<`)
  for (const part of [`Vademecum ${version}`, 'L = 1000 mm', '210 GPa', '>Position x [mm]</text>'])
    expect(text).toContain(part)
  expect(colouredShare(text)).toBeGreaterThan(0.002)
  expect(text).not.toMatch(/<script|could not be shown|OUTDATED|(src|href)="(?!data:|#)/)
  expect(text.match(/<\/style>/g)).toHaveLength(1)
})

test('the stored choice is honoured, and what is outdated or faulty is marked', () => {
  const folder = folderWith({ 'case.json': cantilever({ studies }) })
  writeEdited(folder, (project) => {
    project.document.parameters.F.value = '20 N'
    project.document.studies.broken = { kind: 'modal', count: -1 }
    const included = { 'study/modes': false, mesh: false, summary: false, 'study/bend/contour/size': false }
    const order = ['study/bend', 'materials', 'model', 'gone']
    project.view = { report: { order, included, author: 'A. N. Alyst', paper: 7, pins: 'damaged' } }
  })
  const stale = exported(folder, 'a.vade', '--report', '--no-run', '--out', 'a.html')
  expect([stale.status, stale.stderr]).toEqual([1, expect.stringContaining('bend: It is marked as outdated.')])
  expect(headings(stale.text).join()).toMatch(/^1 Static study “bend”,2 Modes study “broken”,.*Materials,\d Model,/)
  expect(stale.text).not.toMatch(/Mesh<\/h2>|<image/)
  expect(stale.text).toMatch(/Figure 1\. Deflection along the beam<\/b> &ensp;<b class="error">OUTDATED/)
  expect(stale.text).toMatch(/A\. N\. Alyst[^]*<b>Outdated<[^]*<b>Not solved<[^]*<\/header>/)

  const fresh = exported(folder, 'a.vade', '--report', '--out', 'a.html')
  expect([fresh.status, fresh.stderr]).toEqual([2, expect.stringContaining('studies.broken.count')])
  expect(fresh.text).toContain(`>${Number(tipDeflection(1, 20).toPrecision(5))}<`)
  expect(fresh.text).not.toMatch(/outdated/i)
  expect(hashOf(fresh.text)).toBe(hashOf(stale.text))
  const other = exported(folder, 'a.vade', '--report', '--study', 'bend', '--set', 'F=21 N', '--out', 'a.html')
  expect(other.status).toBe(0)
  expect(hashOf(other.text)).not.toBe(hashOf(fresh.text))
})

test.skipIf(!hasPoppler)('a PDF numbers its pages, repeats a table’s head, and marks each page', () => {
  const long = { kind: 'sweep', of: 'bend', over: { L: { from: 1, to: 2, count: 60 } } }
  const folder = folderWith({ 'case.json': cantilever({ title: 'σ ≤ Ω² 梁', studies: { ...studies, long } }) })
  vade(folder, 'export', 'case.json', '--study', 'long', '--jobs', '1', '--out', 'a.vade')
  const { project } = readProject(readFileSync(join(folder, 'a.vade')), 'a.vade')
  Object.assign(project.results.long.result, { converged: false, failure: 'It gave up.' })
  writeFileSync(join(folder, 'a.vade'), writeProject(project))
  const { status, stderr, path } = exported(folder, 'a.vade', '--study', 'long', '--no-run', '--out', 'a.pdf')
  expect([status, stderr]).toEqual([1, expect.stringMatching(/font lacks .*: 梁\n/)])
  const pages = spawnSync('pdftotext', ['-layout', path, '-'], { encoding: 'utf8' }).stdout.split('\f').slice(0, -1)
  expect(pages[0]).toContain('σ ≤ Ω²')
  pages.forEach((page, i) => expect(page).toMatch(new RegExp(`NOT CONVERGED[^]*Page ${i + 1} of ${pages.length}`)))
  expect(pages.join()).toMatch(/Runs, continued.*\n+ *Run +L/)
  expect(pages.join().match(/ Converged\n/g)).toHaveLength(60)
  const listed = /Signatures +(\d+)/.exec(pages[0])![1]
  expect(pages[Number(listed) - 1]).toMatch(/Signatures\s+Role/)
})

test('a table of the window is written by its title', () => {
  const folder = folderWith({ 'case.json': cantilever({ units: 'mm-N-MPa', studies }) })
  const line = ['case.json', '--study', 'bend', '--table']
  const rows = exported(folder, ...line, 'along the beam', '--out', 'a.csv')
    .text.trim()
    .split('\n')
  expect(rows[0]).toBe('x [mm],u [mm]')
  expect(Number(rows.at(-1)!.split(',')[1])).toBeCloseTo(1000 * tipDeflection(), 6)
  const sheets = unzipSync(readFileSync(exported(folder, ...line, 'Values', '--out', 'a.xlsx').path))
  expect(strFromU8(sheets['xl/worksheets/sheet1.xml'])).toContain('>tip<')
  expect(exported(folder, ...line, 'Modes', '--out', 'a.csv').stderr).toContain('It has "Values", "Along the beam".')
})

test.each([
  ['--report --out a.csv', 'a report is written as .pdf or .html'],
  ['--study bnd --out a.pdf', 'Did you mean "bend"?'],
  ['--study bend --out a.html', 'For a report, add --report.'],
  ['--study bend --no-run --out a.csv', 'applies only to a report'],
])('export %s is refused', (line, message) => {
  const { status, stderr } = vade(folderWith({ 'a.json': cantilever() }), 'export', 'a.json', ...line.split(' '))
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)])
})
