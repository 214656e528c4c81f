import { BrowserWindow, type MenuItemConstructorOptions } from 'electron'
import type { MenuItem } from '../host/api'

const TEXT_ITEMS: MenuItemConstructorOptions[] = [
  { role: 'cut' },
  { role: 'copy' },
  { role: 'paste' },
  { role: 'selectAll' },
]

/** On macOS a text field has these keys only through the menu. */
const TEXT_HISTORY = new Map<string, 'undo' | 'redo'>([
  ['edit.undo', 'undo'],
  ['edit.redo', 'redo'],
])

/** The page handles every shortcut itself, since it knows where the focus is. The menu only shows them. */
export function menuTemplate(menus: MenuItem[], run: (id: string) => void): MenuItemConstructorOptions[] {
  const isMac = process.platform === 'darwin'

  function convert({ id, label, accelerator, enabled = true, checked, items }: MenuItem): MenuItemConstructorOptions {
    // A single ampersand would mark a mnemonic.
    const text = label?.replaceAll('&', '&&')
    if (items) return { label: text, enabled, submenu: items.map(convert) }
    if (!id) return { type: 'separator' }
    const textAction = TEXT_HISTORY.get(id)
    return {
      id,
      label: text,
      accelerator,
      registerAccelerator: false,
      enabled: enabled || (isMac && textAction !== undefined),
      ...(checked !== undefined && { type: 'checkbox', checked }),
      // A shortcut comes here only on macOS, and only after the page has left it alone.
      click: (_item, _window, { triggeredByAccelerator }) => {
        if (!triggeredByAccelerator) run(id)
        else if (textAction) BrowserWindow.getFocusedWindow()?.webContents[textAction]()
      },
    }
  }

  const withEdit = menus.some(({ label }) => label === 'Edit') ? menus : [...menus, { label: 'Edit', items: [] }]
  const template = withEdit.map((menu): MenuItemConstructorOptions => {
    if (menu.label !== 'Edit') return convert(menu)
    return { label: 'Edit', submenu: [...(menu.items ?? []).map(convert), { type: 'separator' }, ...TEXT_ITEMS] }
  })
  return isMac ? [{ role: 'appMenu' }, ...template, { role: 'windowMenu' }] : template
}
