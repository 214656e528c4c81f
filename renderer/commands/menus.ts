import type { MenuItem } from '../../host/api'
import { isEnabled, menuNames, type Command } from '../stores/commands'
import type { MenuEntry } from '../widgets/options'
import { shortcutText } from './shortcuts'

interface CommandEntry extends MenuEntry {
  command?: Command
  entries?: CommandEntry[]
}

export function entryFor(command: Command): CommandEntry {
  return {
    command,
    label: command.title,
    icon: command.icon,
    group: command.group,
    shortcut: command.shortcut && shortcutText(command.shortcut),
    disabled: !isEnabled(command),
    checked: command.checked?.(),
    run: () => command.run(),
  }
}

function entriesOf(commands: Command[]): CommandEntry[] {
  const groups = [...new Set(commands.map(({ group }) => group))]
  const ordered = groups.flatMap((group) => commands.filter((command) => command.group === group))
  return ordered.flatMap((command) => {
    if (!command.submenu) return [entryFor(command)]
    const members = ordered.filter(({ submenu }) => submenu === command.submenu)
    return command === members[0]
      ? [{ label: command.submenu, group: command.group, entries: members.map(entryFor) }]
      : []
  })
}

export function menusOf(commands: Command[]): { label: string; entries: CommandEntry[] }[] {
  return menuNames
    .map((label) => ({ label, entries: entriesOf(commands.filter(({ menu }) => menu === label)) }))
    .filter(({ entries }) => entries.length)
}

export function nativeMenu(entries: CommandEntry[]): MenuItem[] {
  return entries.flatMap(({ command, label, group, disabled, checked, entries: inner }, i) => [
    ...(i && group !== entries[i - 1].group ? [{}] : []),
    {
      id: command?.id ?? label,
      label,
      accelerator: command?.shortcut,
      enabled: !disabled,
      checked,
      items: inner && nativeMenu(inner),
    },
  ])
}
