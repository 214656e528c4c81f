import { EventEmitter } from 'node:events'
import { vi } from 'vitest'

const emitter = (members) => Object.assign(new EventEmitter(), members)
const spies = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]))

/** The parts of Electron that the shell uses, with IPC that really carries messages between the two sides. */
export function mockElectron({ isFirstInstance = true } = {}) {
  const windows = []
  const ready = {}
  const whenReady = new Promise((resolve) => (ready.resolve = resolve))
  const ipcMain = new EventEmitter()
  const ipcRenderer = emitter({
    send: (channel, bytes) =>
      ipcMain.emit(channel, { senderFrame: windows[0].webContents.mainFrame }, structuredClone(bytes)),
  })

  class BrowserWindow extends EventEmitter {
    static getFocusedWindow = () => windows[0]
    destroyed = false
    webContents = emitter({
      ...spies('setWindowOpenHandler', 'undo', 'redo'),
      mainFrame: { url: '' },
      send: (channel, bytes) => ipcRenderer.emit(channel, {}, structuredClone(bytes)),
    })

    constructor(options) {
      super()
      Object.assign(
        this,
        { options },
        spies('show', 'focus', 'restore', 'isMinimized', 'setTitle', 'setDocumentEdited'),
      )
      windows.push(this)
    }

    loadURL = async (url) => (this.webContents.mainFrame.url = url)
    isDestroyed = () => this.destroyed
    destroy = () => {
      this.destroyed = true
      this.emit('closed')
    }
    close = () => isPrevented(this, 'close') || this.destroy()
  }

  const electron = {
    app: emitter({
      ...spies('quit', 'setPath', 'addRecentDocument'),
      requestSingleInstanceLock: () => isFirstInstance,
      whenReady: () => whenReady,
    }),
    BrowserWindow,
    contextBridge: { exposeInMainWorld: vi.stubGlobal },
    dialog: spies('showOpenDialog', 'showSaveDialog', 'showErrorBox'),
    ipcMain,
    ipcRenderer,
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
    protocol: spies('registerSchemesAsPrivileged', 'handle'),
    session: { defaultSession: spies('setPermissionRequestHandler', 'setPermissionCheckHandler') },
  }
  return { electron, windows, becomeReady: async () => ready.resolve() }
}

export function isPrevented(target, event, ...args) {
  const preventDefault = vi.fn()
  target.emit(event, { preventDefault }, ...args)
  return preventDefault.mock.calls.length > 0
}
