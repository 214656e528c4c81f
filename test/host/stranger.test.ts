import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:http'
import { basename, dirname, join, relative } from 'node:path'
import { unzipSync, zipSync } from 'fflate'
import { expect, onTestFinished, test } from 'vitest'
import { writeProject } from '../../core/formats/project'
import { cantilever } from './cantilever'
import { folderWith } from './folder'
import { vadeScript } from './vade'
import { seenIn, watching } from './watched'

/** A folder `inbox` for what the stranger sends, a table beside it, and a server that the stranger's files name. */
async function scene(filesFor) {
  const server = createServer((_, response) => response.end('x,y\n0,1\n1,2\n')).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close())
  const address = `http://127.0.0.1:${server.address().port}/a.csv`
  const root = folderWith({ 'private.csv': 'x,y\n0,1\n1,2\n' })
  const files = Object.entries(filesFor({ address, secret: join(root, 'private.csv') }))
  const inbox = folderWith(Object.fromEntries(files))
  symlinkSync(root, join(inbox, 'link'), 'junction')

  async function watched(...args) {
    const log = join(folderWith(), 'log')
    const env = { ...process.env, ...watching(log), VADE_CACHE_MB: '0', NODE_EXTRA_CA_CERTS: undefined }
    // Text that reached eval or Function would throw.
    env.NODE_OPTIONS += ' --disallow-code-generation-from-strings'
    const output = await new Promise((resolve) =>
      execFile(process.execPath, args, { cwd: inbox, env }, (_, stdout, stderr) => resolve(stdout + stderr)),
    )
    const isNear = (path) => [root, inbox].some((folder) => path.startsWith(folder))
    const named = (paths) => [...new Set(paths.map((path) => relative(inbox, path).replace(/\.tmp-\w+$/, '')))]
    const [network, programs] = [seenIn(log, 'network'), seenIn(log, 'program')]
    return {
      output,
      network,
      programs,
      read: named(seenIn(log, 'read').filter(isNear)),
      written: named(seenIn(log, 'write')),
    }
  }
  return { root, inbox, address, watched, vade: (...args) => watched(vadeScript, ...args) }
}

const beside = (secret) => `../${basename(dirname(secret))}/private.csv`

function strangersCase({ address, secret }) {
  const names = [secret, beside(secret), 'link/private.csv', `file://${secret}`, address]
  const each = (make) => Object.fromEntries(names.map((file, i) => [`n${i}`, make(file, `n${i}`)]))
  const document = cantilever({ $schema: address, title: '../../made', data: each((file) => ({ file })) })
  document.studies['../made'] = document.studies.bend
  return document
}

const harmless = { network: [], programs: [], written: [] }

test('the watch sees a connection, a program, a read and a write', async () => {
  const { watched, address } = await scene(() => ({ 'a.txt': '' }))
  const script = `
    require('node:http').get('${address}', (response) => response.resume())
    require('node:child_process').execFile(process.execPath, ['--version'])
    require('node:fs/promises').readFile('a.txt').then((bytes) => require('node:fs').writeFileSync('b.txt', bytes))`
  expect(await watched('-e', script)).toMatchObject({
    network: [expect.stringContaining(new URL(address).port)],
    programs: [expect.stringContaining('--version')],
    read: ['a.txt'],
    written: ['b.txt'],
  })
})

test('a project reads nothing but itself, and only the file that is asked for is written', async () => {
  const { vade, root } = await scene((lures) => {
    const document = strangersCase(lures)
    const files = { [beside(lures.secret)]: new TextEncoder().encode('x,y\n0,5\n1,6\n') }
    const sound = writeProject({ document, files, results: {}, view: { path: lures.secret } })
    return { 'a.vade': sound, 'escape.vade': zipSync({ ...unzipSync(sound), '../made': Uint8Array.of(1) }) }
  })
  const [solved, exported, escaping] = await Promise.all([
    vade('run', 'a.vade', '--jobs', '1', '--allow-outside'),
    vade('export', 'a.vade', '--study', '../made', '--out', 'b.vade'),
    vade('run', 'escape.vade'),
  ])
  expect(solved).toMatchObject({ ...harmless, read: ['a.vade'], output: expect.stringContaining('frequency') })
  // The folder is listed for what a killed save of the output may have left.
  expect(exported).toMatchObject({ ...harmless, read: ['a.vade', ''], written: ['', 'b.vade'] })
  expect(escaping).toMatchObject({ ...harmless, output: expect.stringContaining('leads out of it') })
  expect(readdirSync(root)).toEqual(['private.csv'])
})

test('a case reads nothing outside its folder, and its formulas are never run as code', async () => {
  const { vade } = await scene((lures) => {
    const scripted = cantilever()
    scripted.parameters.E.value = "constructor.constructor('process.exit(7)')()"
    return { 'a.json': strangersCase(lures), 'script.json': scripted }
  })
  const [lured, allowed, scripted] = await Promise.all([
    vade('run', 'a.json', '--study', 'bend'),
    vade('run', 'a.json', '--study', 'bend', '--allow-outside'),
    vade('run', 'script.json'),
  ])
  expect(allowed).toMatchObject({ ...harmless, read: expect.arrayContaining([join('link', 'private.csv')]) })
  expect(lured).toMatchObject({ ...harmless, read: ['a.json'], output: expect.stringContaining('tip') })
  expect(scripted).toMatchObject({ ...harmless, output: expect.stringContaining('error: parameters.E.value') })
})

test('a PXDMF file fetches no entity, and reads no data outside its folder', async () => {
  const grid = (item) => `<Xdmf><Domain><Grid>
    <Information Name="Dims" Value="1"/><Information Name="Dim0" Value="x"/>
    <Topology TopologyType="Polyline" NodesPerElement="2" NumberOfElements="1"><DataItem Dimensions="1 2">0 1</DataItem></Topology>
    <Geometry GeometryType="XYZ">${item}</Geometry></Grid></Domain></Xdmf>`
  const { vade } = await scene(({ address, secret }) => ({
    'entity.pxdmf': `<!DOCTYPE Xdmf SYSTEM "${address}" [<!ENTITY e SYSTEM "file://${secret}">]>${grid('<DataItem Dimensions="2 3">&e;</DataItem>')}`,
    'binary.pxdmf': grid('<DataItem Dimensions="2 3" Format="Binary">link/private.csv</DataItem>'),
  }))
  const [entity, binary] = await Promise.all([vade('inspect', 'entity.pxdmf'), vade('inspect', 'binary.pxdmf')])
  expect(entity).toMatchObject({ ...harmless, read: ['entity.pxdmf'], output: expect.stringMatching(/entit/i) })
  expect(binary).toMatchObject({
    ...harmless,
    read: ['binary.pxdmf'],
    output: expect.stringContaining('outside its folder'),
  })
})
