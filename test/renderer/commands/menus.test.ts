import { expect, test, vi } from 'vitest'
import { decode, encode } from '../../../host/api/wire'

vi.stubGlobal('navigator', { userAgent: 'Linux' })
vi.stubGlobal('addEventListener', () => undefined)
const { menusOf, nativeMenu } = await import('../../../renderer/commands/menus')

test('commands reach a native menu in groups, with submenus, shortcuts and states', () => {
  const run = () => undefined
  const menus = menusOf([
    { id: 'dark', title: 'Dark', menu: 'View', submenu: 'Theme', checked: () => true, run },
    { id: 'open', title: 'Open', menu: 'File', group: 'open', shortcut: 'CmdOrCtrl+O', run },
    { id: 'quit', title: 'Quit', menu: 'File', group: 'leave', enabled: () => false, run },
    { id: 'new', title: 'New', menu: 'File', group: 'open', run },
    { id: 'hidden', title: 'In the palette only', run },
  ])
  expect(decode(encode(nativeMenu(menus)))).toMatchObject([
    {
      label: 'File',
      items: [
        { id: 'open', accelerator: 'CmdOrCtrl+O', enabled: true },
        { id: 'new' },
        {},
        { id: 'quit', enabled: false },
      ],
    },
    { label: 'View', items: [{ label: 'Theme', items: [{ id: 'dark', checked: true }] }] },
  ])
})
