import { join } from 'node:path'
import { app, BrowserWindow, dialog, ipcMain, Menu } from 'electron'
import { CHANNEL_NAME } from '../host/api/wire'
import { builtPath, projectRoot } from '../host/build'
import { lastFolder } from '../host/files/handlers'
import { openSession, type Session, type Shell } from '../host/session'
import { menuTemplate } from './menu'
import { guardContents, isFromPage, PAGE } from './security'

export interface AppWindow {
  /** Brings it forward, and has it open the file. */
  show(file?: string): void
}

export function openWindow(file?: string): AppWindow {
  const window = createWindow()
  const contents = window.webContents
  /** Opened by the page's first message, from when it also hears events. */
  let session: Session | undefined
  let unsaved = false

  const shell: Shell = {
    ...dialogsOf(window),
    native: true,
    used: (path) => app.addRecentDocument(path),
    async setMenu(menus) {
      Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(menus, (id) => session?.emit('command', id))))
    },
    async setWindowState(state) {
      unsaved = state.unsaved
      window.setTitle(state.title)
      window.setDocumentEdited(unsaved)
    },
    quit: async () => window.destroy(),
  }

  function send(bytes: Uint8Array): void {
    if (!window.isDestroyed()) contents.send(CHANNEL_NAME, bytes)
  }

  function endSession(): void {
    session?.close()
    session = undefined
    unsaved = false
  }

  ipcMain.on(CHANNEL_NAME, (event, bytes: Uint8Array) => {
    if (window.isDestroyed() || !isFromPage(event, contents)) return
    session ??= openSession({ ...shell, file }, send)
    session.receive(bytes).catch(console.error)
  })
  window.on('close', (event) => {
    if (!unsaved) return
    event.preventDefault()
    session?.emit('command', 'file.quit')
  })
  window.on('closed', endSession)
  contents.on('render-process-gone', (_event, { reason }) => {
    endSession()
    if (reason === 'clean-exit') return
    dialog.showErrorBox(
      'The window stopped',
      `It ended unexpectedly (${reason}). Start it again to recover unsaved work.`,
    )
    window.destroy()
  })
  guardContents(contents)
  void window.loadURL(PAGE)

  return {
    show(path) {
      if (window.isMinimized()) window.restore()
      window.focus()
      if (path && session) session.emit('openFile', path)
      else file = path ?? file
    },
  }
}

function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 900,
    minHeight: 600,
    show: false,
    // Windows and macOS take it from the installed program.
    icon: join(projectRoot, 'resources/icon.png'),
    webPreferences: {
      preload: builtPath('preload/preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // It would download dictionaries.
      spellcheck: false,
    },
  })
  return window.once('ready-to-show', () => window.show())
}

function dialogsOf(window: BrowserWindow): Pick<Shell, 'chooseToOpen' | 'chooseToSave'> {
  return {
    async chooseToOpen(filters) {
      const choice = await dialog.showOpenDialog(window, {
        filters,
        defaultPath: lastFolder(),
        properties: ['openFile'],
      })
      return choice.canceled ? undefined : choice.filePaths[0]
    },
    async chooseToSave(name, filters) {
      const choice = await dialog.showSaveDialog(window, {
        filters,
        defaultPath: join(lastFolder(), name),
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      })
      return choice.canceled ? undefined : choice.filePath
    },
  }
}
