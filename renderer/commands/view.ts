import { BookOpen, Keyboard, Search } from '@lucide/vue'
import AboutDialog from '../dialogs/AboutDialog.vue'
import CommandPalette from '../dialogs/CommandPalette.vue'
import ShortcutsDialog from '../dialogs/ShortcutsDialog.vue'
import { isOffered, tabs } from '../layout/tabs'
import { isEnabled, useCommands, type Command } from '../stores/commands'
import { useDialogs } from '../stores/dialogs'
import { useManual } from '../stores/manual'
import { useTheme, type ThemeChoice } from '../stores/theme'
import { useLayout } from '../stores/view'
import { useWorkspace } from '../stores/workspace'
import { goToCommands } from './project'

const themes: Record<ThemeChoice, string> = { system: 'As the system', light: 'Light', dark: 'Dark' }

/** Moves the focus to the next of the window's panes. */
function focusNextPane(): void {
  const panes = [...document.querySelectorAll<HTMLElement>('[data-pane]')]
  const next = panes[(panes.findIndex((pane) => pane.contains(document.activeElement)) + 1) % panes.length]
  const controls = next?.querySelectorAll<HTMLElement>('[tabindex="0"], input, select, button:enabled') ?? []
  ;[...controls].at(0)?.focus()
}

export function useViewCommands(): void {
  const [commands, dialogs, layout, theme, workspace] = [
    useCommands(),
    useDialogs(),
    useLayout(),
    useTheme(),
    useWorkspace(),
  ]
  const inProject = (): boolean => workspace.screen === 'project'

  async function showPalette(): Promise<void> {
    const offered = commands.all().filter((command) => isEnabled(command) && command.id !== 'view.palette')
    const chosen = await dialogs.show<Command>(CommandPalette, {
      commands: [...offered, ...(inProject() ? goToCommands() : [])],
    })
    await chosen?.run()
  }

  const viewCommands: Command[] = [
    {
      id: 'view.palette',
      title: 'Command palette…',
      icon: Search,
      shortcut: 'CmdOrCtrl+K',
      alias: 'CmdOrCtrl+Shift+P',
      run: showPalette,
    },
    ...tabs.map(({ id, title }, i) => ({
      id: `view.${id}`,
      title,
      group: 'tabs',
      shortcut: `CmdOrCtrl+${i + 1}`,
      enabled: () => workspace.screen !== 'gallery' && isOffered(id),
      checked: () => workspace.screen !== 'gallery' && layout.tab === id,
      run: () => (layout.tab = id),
    })),
    {
      id: 'view.panels',
      title: 'Jobs and problems',
      group: 'panes',
      shortcut: 'CmdOrCtrl+J',
      enabled: inProject,
      checked: () => layout.panelsShown,
      run: () => (layout.panelsShown = !layout.panelsShown),
    },
    {
      id: 'view.nextPane',
      title: 'Go to the next pane',
      group: 'panes',
      shortcut: 'F6',
      enabled: inProject,
      run: focusNextPane,
    },
    ...(Object.keys(themes) as ThemeChoice[]).map((choice) => ({
      id: `view.theme.${choice}`,
      title: themes[choice],
      group: 'theme',
      submenu: 'Theme',
      checked: () => theme.choice === choice,
      run: () => (theme.choice = choice),
    })),
  ]

  commands.register(
    ...viewCommands.map((command): Command => ({ ...command, menu: 'View' })),
    { id: 'help.manual', title: 'Manual', menu: 'Help', icon: BookOpen, shortcut: 'F1', run: () => useManual().open() },
    {
      id: 'help.verification',
      title: 'Verification',
      menu: 'Help',
      run: () => useManual().open({ file: 'verification.md', anchor: '' }),
    },
    {
      id: 'help.shortcuts',
      title: 'Keyboard shortcuts',
      menu: 'Help',
      icon: Keyboard,
      shortcut: 'Shift+F1',
      run: () => dialogs.show(ShortcutsDialog),
    },
    { id: 'help.about', title: 'About Vademecum', menu: 'Help', run: () => dialogs.show(AboutDialog) },
  )
}
