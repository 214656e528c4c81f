import { once } from 'node:events'
import { chmodSync, readdirSync, readFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket } from 'ws'
import { connectHost } from '../../host/api/connect'
import { busyCase, cantilever, tipDeflection } from './cantilever'
import { folderWith } from './folder'
import { isSolverAlive, solversOf, startServer } from './vade'

const patiently = { timeout: 20_000, interval: 50 }

async function serve(folder = folderWith(), env = {}, args = []) {
  const server = await startServer(args, { cwd: folder, env: { VADE_CONFIG: join(folder, '.config'), ...env } })
  onTestFinished(() => void server.child.kill())
  return { ...server, folder, url: new URL(server.address) }
}

/** Connects as the page does. */
async function connect({ url }) {
  vi.stubGlobal('location', url)
  vi.stubGlobal(
    'WebSocket',
    class extends WebSocket {
      constructor(address) {
        super(address, { origin: url.origin })
      }
    },
  )
  const events = { progress: vi.fn(), command: vi.fn(), openFile: vi.fn(), disconnected: vi.fn() }
  return { host: await connectHost(events), events }
}

async function request({ url }, path, headers = {}) {
  const [response] = await once(get({ host: url.hostname, port: url.port, path, headers }), 'response')
  return response.resume()
}

const job = (id, study) => ({ id, study, document: busyCase(), files: {} })

describe('the server', () => {
  test('serves only the window, under its content policy, and only by its own name', async () => {
    const server = await serve()
    expect(server.url.hostname).toBe('127.0.0.1')
    const { statusCode, headers } = await request(server, '/')
    expect(statusCode).toBe(200)
    expect(headers['content-security-policy']).toContain("default-src 'none'; script-src 'self' 'wasm-unsafe-eval';")
    expect((await request(server, '/', { host: `example.test:${server.url.port}` })).statusCode).toBe(403)
    for (const path of ['/../main/vade.js', '/%2e%2e/main/vade.js', '/assets/..\\..\\main\\vade.js', '/assets'])
      expect((await request(server, path)).statusCode).toBe(404)
  })

  test('takes a socket only with its token, origin and name', async () => {
    const { url } = await serve()
    const attempt = (token, options) => {
      const socket = new WebSocket(`ws://${url.host}/host?token=${token}`, { origin: url.origin, ...options })
      return once(socket, 'open').then(() => socket, String)
    }
    const token = url.hash.slice(1)
    for (const [given, options] of [
      ['', {}],
      ['0'.repeat(token.length), {}],
      [token, { origin: 'http://example.test' }],
      [token, { origin: undefined }],
      [token, { headers: { host: 'example.test' } }],
    ])
      expect(await attempt(given, options)).toMatch(/401/)
    const socket = await attempt(token, {})
    socket.send('nonsense')
    await once(socket, 'close')
    expect((await request({ url }, '/')).statusCode).toBe(200)
  })

  test("gives the browser's command line an address that works once", async () => {
    const folder = folderWith({ browser: '#!/bin/sh\necho "$1" > opened\n' })
    chmodSync(join(folder, 'browser'), 0o755)
    const server = await serve(folder, { BROWSER: join(folder, 'browser') })
    const { pathname } = await vi.waitFor(() => new URL(readFileSync(join(folder, 'opened'), 'utf8')), patiently)
    expect(pathname).not.toContain(server.url.hash.slice(1))
    expect((await request(server, pathname)).headers.location).toBe(`/${server.url.hash}`)
    expect((await request(server, pathname)).statusCode).toBe(404)
  })

  test('opens, solves and saves; after quitting, a new launch finds everything', async () => {
    const folder = folderWith({ 'case.json': cantilever(), 'sub/a.txt': '' })
    const server = await serve(folder, {}, ['case.json'])
    const { host, events } = await connect(server)
    const { project } = (await host.open((await host.describe()).file)).value
    const { state, ...stored } = await host.run({ ...project, id: '1', study: 'bend' })
    expect([state, stored.result.values.tip.data]).toEqual(['done', expect.any(Float64Array)])
    expect(stored.result.values.tip.data[0]).toBeCloseTo(tipDeflection(), 10)
    const saved = { ...project, results: { bend: stored }, view: { tab: '3D' } }
    expect(await host.saveProject(join(folder, 'a.vade'), saved)).toMatchObject({ ok: true })
    expect((await host.saveProject(join(folder, 'sub'), saved)).problems[0].message).toMatch(/it is a folder/)
    await host.setSetting('theme', 'dark')
    await host.quit()
    expect(await server.exited).toEqual([0, null])
    expect(events.disconnected).toHaveBeenCalledOnce()
    await expect(host.recentFiles()).rejects.toThrow(/lost/)

    const again = (await connect(await serve(folder))).host
    expect((await again.describe()).settings).toEqual({ theme: 'dark' })
    expect(await again.recentFiles()).toEqual([join(folder, 'a.vade'), join(folder, 'case.json')])
    expect((await again.open(join(folder, 'a.vade'))).value.project).toEqual(saved)
    expect((await again.listFolder(undefined)).value.entries.map(({ name }) => name)).toEqual([
      'sub',
      'a.vade',
      'case.json',
    ])
  })

  test('withholds a file outside the case until there is consent', async () => {
    const document = cantilever({ data: { far: { file: '../a.csv' }, gone: { file: 'gone.csv' } } })
    const server = await serve(folderWith({ 'in/case.json': document, 'a.csv': 'x\n1\n' }))
    const { host } = await connect(server)
    const open = async (consent) => (await host.open(join(server.folder, 'in/case.json'), consent)).value
    const first = await open(undefined)
    expect([first.withheld, first.project.files, first.notes]).toEqual([
      ['../a.csv'],
      {},
      [expect.stringContaining('gone.csv')],
    ])
    expect((await open(true)).project.files).toEqual({ '../a.csv': new TextEncoder().encode('x\n1\n') })
    expect(readdirSync(join(server.folder, 'in'))).toEqual(['case.json'])
  })
})

describe('a solver process', () => {
  async function startBusy(env = {}) {
    const server = await serve(folderWith(), env)
    const { host, events } = await connect(server)
    const end = host.run(job('long', 'long'))
    await vi.waitFor(() => expect(events.progress.mock.lastCall[1].fraction).toBeGreaterThan(0), patiently)
    return { server, host, end, solvers: solversOf(server.child.pid) }
  }

  test('that is killed costs only its job', async () => {
    const { host, end, solvers } = await startBusy()
    process.kill(solvers[0], 'SIGKILL')
    expect(await end).toEqual({ state: 'crashed', message: expect.stringMatching(/stopped the solver/) })
    expect((await host.run(job('next', 'bend'))).state).toBe('done')
    expect((await host.run(job('bad', 'absent'))).problems[0].message).toMatch(/No study is named "absent"/)
  })

  test('that runs out of memory says so', async () => {
    const { host } = await connect(await serve(folderWith(), { NODE_OPTIONS: '--max-old-space-size=40' }))
    const greedy = job('greedy', 'greedy')
    greedy.document.studies.greedy = { kind: 'sweep', of: 'bend', over: { F: { from: 5, to: 20, count: 1e6 } } }
    expect(await host.run(greedy)).toEqual({ state: 'crashed', message: expect.stringMatching(/ran out of memory/) })
    expect((await host.run(job('next', 'bend'))).state).toBe('done')
  })

  test('ends with its host, even when busy', async () => {
    const { server, end, solvers } = await startBusy()
    expect(solvers.filter(isSolverAlive)).toHaveLength(1)
    server.child.kill('SIGKILL')
    await expect(end).rejects.toThrow(/lost/)
    await vi.waitFor(() => expect(solvers.filter(isSolverAlive)).toEqual([]), patiently)
  })
})
