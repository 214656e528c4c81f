import { statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { app, Menu } from 'electron'
import { settingsFolder } from '../host/files/settings'
import { menuTemplate } from './menu'
import { guardSession, registerPageScheme } from './security'
import { type AppWindow, openWindow } from './window'

/** The file among a launch's arguments, which also hold the program, Chromium's flags and the application's folder. */
function fileAmong(argv: string[], folder: string): string | undefined {
  return argv
    .slice(1)
    .map((argument) => resolve(folder, argument))
    .findLast((path) => /\.(vade|vdm|json)$/i.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile())
}

function start(file: string | undefined): void {
  let window: AppWindow | undefined

  function show(path: string | undefined): void {
    if (window) window.show(path)
    else file = path ?? file
  }

  registerPageScheme()
  app.on('second-instance', (_event, argv, folder) => show(fileAmong(argv, folder)))
  // On macOS it may come before the application is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault()
    show(path)
  })
  app.on('window-all-closed', () => app.quit())
  // Awaiting this at the top of the module would keep Electron from ever being ready.
  void app.whenReady().then(() => {
    guardSession()
    // In place of the default menu, whose Reload would lose the project.
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate([], () => undefined)))
    window = openWindow(file)
  })
}

// The single-instance lock belongs to this folder.
app.setPath('userData', join(settingsFolder(), 'electron'))
if (app.requestSingleInstanceLock()) start(fileAmong(process.argv, process.cwd()))
else app.quit()
