import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readPageData } from '../../core/formats/page'
import { writeVdm } from '../../core/formats/vdm'
import { evaluate, flagsAt } from '../../core/vademecum'
import { builtPath, projectRoot } from '../../host/build'
import { madeUp } from '../core/formats/made-up'
import { cantilever } from './cantilever'
import { folderWith } from './folder'
import { vade } from './vade'

test('a page carries its case unless that is withheld', () => {
  const folder = folderWith({ 'case.json': { ...cantilever(), units: 'mm-N-MPa' } })
  const dataOf = (...line) => {
    expect(vade(folder, 'export', ...line, '--out', 'a.html').status).toBe(0)
    return readPageData(
      /octet-stream">([\w+/=]+)<\/script>\n<\/body>/.exec(readFileSync(join(folder, 'a.html'), 'utf8'))![1],
    )
  }
  vade(folder, 'export', 'case.json', '--study', 'chart', '--out', 'a.vdm')
  expect(dataOf('a.vdm').source?.document).toHaveProperty('model')
  for (const line of [['a.vdm'], ['case.json', '--study', 'chart']]) {
    const { source, units } = dataOf(...line, '--no-source')
    expect([source, units]).toEqual([undefined, 'mm-N-MPa'])
  }
})

test('a vademecum is converted, and says that it missed its tolerance', () => {
  const folder = folderWith({ 'a.vdm': writeVdm(madeUp()) })
  expect(vade(folder, 'export', 'a.vdm', '--out', 'a.pxdmf')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/marked as not converged/),
  })
  expect(vade(folder, 'inspect', 'a.pxdmf', '--json').json.modes).toMatchObject({ frequency1_branch2: 5 })
  expect(vade(folder, 'export', 'a.vdm', '--out', 'a.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is written as/),
  })
})

test('the evaluator is imported by itself, and is small', () => {
  const cwd = folderWith({ 'a.vdm': writeVdm(madeUp()) })
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(projectRoot, join(cwd, 'node_modules/vademecum'), 'junction')
  const program = `
    import { readFileSync } from 'node:fs'
    import { readVademecum, evaluate, flagsAt } from 'vademecum/evaluator'
    const v = readVademecum(readFileSync('a.vdm'))
    console.log(JSON.stringify([[...evaluate(v, [0.4, 2e4]).values.frequency.data], flagsAt(v, [0.4, 2e4])]))`
  const answer = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd, encoding: 'utf8' }),
  )
  expect(answer).toEqual([[...evaluate(madeUp(), [0.4, 2e4]).values.frequency.data], flagsAt(madeUp(), [0.4, 2e4])])

  const files = new Set(['evaluator.js'])
  let code = ''
  for (const file of files) {
    code += readFileSync(builtPath(`modules/${file}`), 'utf8')
    for (const [, name] of code.matchAll(/(?:from|import) "\.\/([^"]+)"/g)) files.add(name)
  }
  expect(code).not.toMatch(/ZodError|WebAssembly/)
  expect(code.length).toBeLessThan(100_000)
})
