import { spawnSync } from 'node:child_process'
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { projectRoot } from '../../host/build'
import { cantilever, tipDeflection } from './cantilever'
import { folderWith } from './folder'
import { vade } from './vade'

const PROGRAM = `
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import * as api from 'vademecum'

const document: api.CaseDocument = api.parseCase(readFileSync('case.json', 'utf8'))
const result: api.Result = await api.runStudy({ document, files: {} }, 'bend', { set: { L: '1200 mm' } })
const vademecum: api.Vademecum = api.readVademecum(readFileSync('chart.vdm'))
// @ts-expect-error The declarations are not \`any\`.
document.model.misspelt
console.log(JSON.stringify({
  names: Object.keys(api),
  solved: result.values.tip.data[0],
  evaluated: api.evaluate(vademecum, [1.2, 10]).values.tip.data[0],
  refused: await api.runStudy({ document, files: {} }, 'absent').catch((error) => error instanceof api.InputError),
  required: createRequire(import.meta.url)('vademecum/case.schema.json').required,
}))
`

test('a TypeScript program uses the built package', () => {
  const typeRoots = [join(projectRoot, 'node_modules/@types')]
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2023',
    strict: true,
    skipLibCheck: true,
    types: ['node'],
    typeRoots,
  }
  const folder = folderWith({
    'main.mts': PROGRAM,
    'case.json': cantilever(),
    'tsconfig.json': { compilerOptions, files: ['main.mts'] },
  })
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(projectRoot, join(folder, 'node_modules/vademecum'), 'junction')
  vade(folder, 'export', 'case.json', '--study', 'chart', '--out', 'chart.vdm')
  const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })

  expect(node(join(projectRoot, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' })
  expect(JSON.parse(node('main.mjs').stdout)).toEqual({
    names: ['InputError', 'evaluate', 'flagsAt', 'outside', 'parseCase', 'readVademecum', 'runStudy', 'validateCase'],
    solved: expect.closeTo(tipDeflection(1.2), 10),
    evaluated: expect.closeTo(tipDeflection(1.2), 5),
    refused: true,
    required: ['format', 'model'],
  })
})
