import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { connectHost } from '../../host/api/connect'
import { CHANNEL_NAME, encode } from '../../host/api/wire'
import { DraftKeeper } from '../../host/drafts/keeper'
import { cantilever, tipDeflection } from '../host/cantilever'
import { folderWith } from '../host/folder'
import { isPrevented, mockElectron } from './mock'

async function boot(options = {}) {
  const mock = mockElectron(options)
  const folder = folderWith({ 'a.json': cantilever() })
  vi.stubEnv('VADE_CONFIG', folder)
  vi.resetModules()
  vi.doMock('electron', () => mock.electron)
  await import('../../electron/main')
  onTestFinished(() => mock.windows.forEach((window) => window.destroy()))
  return { ...mock, ...mock.electron, folder }
}

/** The real main process, preload script and page's client, joined by the mock. */
async function launch(beforeReady = () => undefined) {
  const booted = await boot()
  beforeReady(booted)
  await booted.becomeReady()
  await import('../../electron/preload')
  const events = { progress: vi.fn(), command: vi.fn(), openFile: vi.fn(), disconnected: vi.fn() }
  const [window] = booted.windows
  return { ...booted, window, contents: window.webContents, events, host: await connectHost(events) }
}

test('the page is isolated, and can go nowhere', async () => {
  const { window, contents, session, protocol } = await launch()
  const { webPreferences } = window.options
  expect(webPreferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false })
  expect(existsSync(webPreferences.preload)).toBe(true)
  expect(isPrevented(contents, 'will-navigate')).toBe(true)
  expect(contents.setWindowOpenHandler.mock.lastCall[0]({})).toEqual({ action: 'deny' })
  const answer = vi.fn()
  session.defaultSession.setPermissionRequestHandler.mock.lastCall[0](contents, 'media', answer)
  expect(answer).toHaveBeenCalledWith(false)
  expect(session.defaultSession.setPermissionCheckHandler.mock.lastCall[0](contents, 'clipboard-read')).toBe(false)
  const page = await protocol.handle.mock.lastCall[1]({ url: contents.mainFrame.url })
  expect(page.headers.get('content-security-policy')).toContain("default-src 'none'")
  expect(await page.text()).toContain('id="app"')
})

test('only the page itself is heard', async () => {
  const { window, contents, ipcMain } = await launch()
  const quit = (senderFrame) => ipcMain.emit(CHANNEL_NAME, { senderFrame }, encode({ id: 1, method: 'quit', args: [] }))
  const { mainFrame } = contents
  const { url } = mainFrame
  quit(null)
  quit({ url })
  quit(Object.assign(mainFrame, { url: 'about:blank' }))
  expect(window.destroyed).toBe(false)
  quit(Object.assign(mainFrame, { url }))
  expect(window.destroyed).toBe(true)
})

test('a file is chosen, opened and solved over IPC', async () => {
  const { host, dialog, app, folder, events } = await launch()
  const path = join(folder, 'a.json')
  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: [path] })
  dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' })
  const { project } = (await host.open(await host.chooseToOpen([]))).value
  expect(app.addRecentDocument).toHaveBeenCalledWith(path)
  const { result } = await host.run({ ...project, id: 'job', study: 'bend' })
  expect(result.values.tip.data[0]).toBeCloseTo(tipDeflection(), 10)
  expect(events.progress).toHaveBeenCalledWith('job', { stage: 'Solving' })
  expect(await host.chooseToSave('b.vade', [])).toBeUndefined()
  expect(dialog.showSaveDialog.mock.lastCall[1].defaultPath).toBe(join(folder, 'b.vade'))
})

test('menus run commands, and leave text fields their keys', async () => {
  const { host, Menu, events, contents } = await launch()
  const items = [
    { id: 'edit.undo', label: 'Undo R&D', accelerator: 'CmdOrCtrl+Z' },
    {},
    { id: 'grid', label: 'Grid', checked: false },
  ]
  await host.setMenu([{ label: 'Edit', items }])
  const { submenu } = Menu.setApplicationMenu.mock.lastCall[0].find(({ label }) => label === 'Edit')
  expect(submenu.slice(0, 3)).toMatchObject([
    { label: 'Undo R&&D', registerAccelerator: false },
    { type: 'separator' },
    { type: 'checkbox' },
  ])
  expect(submenu.flatMap(({ role }) => role ?? [])).toEqual(['cut', 'copy', 'paste', 'selectAll'])
  submenu[0].click({}, undefined, { triggeredByAccelerator: true })
  expect([events.command.mock.calls, contents.undo.mock.calls]).toEqual([[], [[]]])
  submenu[0].click({}, undefined, {})
  expect(events.command.mock.calls).toEqual([['edit.undo']])
})

test('closing with unsaved work asks the page', async () => {
  const { host, window, events } = await launch()
  await host.setWindowState({ title: 'Beam', unsaved: true })
  window.close()
  expect([window.destroyed, events.command.mock.calls]).toEqual([false, [['file.quit']]])
  await host.setWindowState({ title: 'Beam', unsaved: false })
  window.close()
  expect(window.destroyed).toBe(true)
})

test('unsaved work outlives a window that crashes', async () => {
  const { host, contents, dialog } = await launch()
  const draft = { name: 'Beam', document: cantilever(), files: [], results: [] }
  expect(await host.keepDraft(draft)).toEqual({ ok: true, value: true })
  const next = new DraftKeeper()
  onTestFinished(() => next.close())
  expect(await next.left()).toEqual([])
  contents.emit('render-process-gone', {}, { reason: 'oom' })
  expect(dialog.showErrorBox.mock.lastCall[1]).toMatch(/recover unsaved work/)
  const { id } = await vi.waitUntil(async () => (await next.left())[0])
  expect((await next.recover(id)).project.document).toEqual(draft.document)
})

test('files from the system reach the one window', async () => {
  const { host, app, events, folder, window } = await launch(({ app }) => isPrevented(app, 'open-file', '/early.vade'))
  expect(await host.describe()).toMatchObject({ native: true, file: '/early.vade' })
  app.emit('second-instance', {}, ['electron', '--flag', '.', 'a.json'], folder)
  expect(events.openFile.mock.calls).toEqual([[join(folder, 'a.json')]])
  expect(window.focus).toHaveBeenCalled()

  const second = await boot({ isFirstInstance: false })
  await second.becomeReady()
  expect([second.windows, second.app.quit.mock.calls]).toEqual([[], [[]]])
})
