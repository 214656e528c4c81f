import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { projectRoot } from '../../host/build'
import { cantilever, tipDeflection } from './cantilever'
import { folderWith } from './folder'
import { startServer } from './vade'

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

function run(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' })
  expect(status, stdout + stderr).toBe(0)
  return stdout
}

/** The tarball of what is built, and that of its dependency, so that nothing is rebuilt or fetched. */
function tarballs() {
  const { scripts: _build, ...manifest } = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8'))
  const folder = folderWith({ 'package.json': manifest })
  for (const name of manifest.files) cpSync(join(projectRoot, name), join(folder, name), { recursive: true })
  const packed = run(folder, 'npm', 'pack', '--silent', '--ignore-scripts', '.', join(projectRoot, 'node_modules/zod'))
  return packed.match(/\S+\.tgz/g).map((name) => join(folder, name))
}

async function expectWindow(cwd, script) {
  const { child, address } = await startServer([], { cwd, env: { VADE_CONFIG: join(cwd, 'settings') } }, script)
  onTestFinished(() => void child.kill())
  const [, bundle] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text())
  expect((await fetch(new URL(bundle, address))).status).toBe(200)
}

test('the tarball installs elsewhere, for a TypeScript program, the command and the window', async () => {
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
    'package.json': {},
    'main.mts': PROGRAM,
    'case.json': cantilever(),
    'tsconfig.json': { compilerOptions, files: ['main.mts'] },
  })
  run(folder, 'npm', 'install', '--offline', '--no-audit', ...tarballs())
  const command = join(folder, 'node_modules/.bin/vade')
  run(folder, command, 'export', 'case.json', '--study', 'chart', '--out', 'chart.vdm')
  await expectWindow(folder, command)

  run(folder, process.execPath, join(projectRoot, 'node_modules/typescript/bin/tsc'))
  expect(JSON.parse(run(folder, process.execPath, 'main.mjs'))).toEqual({
    names: ['InputError', 'evaluate', 'flagsAt', 'outside', 'parseCase', 'readVademecum', 'runStudy', 'validateCase'],
    solved: expect.closeTo(tipDeflection(1.2), 10),
    evaluated: expect.closeTo(tipDeflection(1.2), 5),
    refused: true,
    required: ['format', 'model'],
  })
})

/** Node in the place of Electron, with the mark behind which Electron keeps its fuses. */
const STAND_IN = `#!/bin/sh
[ "$ELECTRON_RUN_AS_NODE" ] && exec "${process.execPath}" "$@"
exit 1
# dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08________
`

test.runIf(process.platform === 'linux')('the packed application solves, and serves its window', async () => {
  const folder = folderWith({ 'case.json': cantilever(), 'electron/resources/empty': '' })
  writeFileSync(join(folder, 'electron/electron'), STAND_IN, { mode: 0o755 })
  const settings = [`-c.electronDist=${join(folder, 'electron')}`, `-c.directories.output=${folder}`]
  run(projectRoot, 'node_modules/.bin/electron-builder', '--linux', 'dir', '--x64', ...settings)
  const packed = join(folder, 'linux-unpacked')
  // It runs as Node, but takes neither NODE_OPTIONS nor a debugger.
  expect(readFileSync(join(packed, 'vademecum'), 'latin1').slice(-9, -1)).toBe('1_00___0')

  symlinkSync(join(packed, 'resources/bin/vade'), join(folder, 'vade'))
  const { studies } = JSON.parse(run(folder, './vade', 'run', 'case.json', '--jobs', '2', '--no-cache', '--json'))
  expect(studies.chart.converged).toBe(true)
  await expectWindow(folder, join(packed, 'resources/app/out/main/vade.js'))
})
