import { defineStore } from 'pinia'
import { getCurrentScope, onScopeDispose, shallowRef, type Component } from 'vue'
import { commitTyping } from '../widgets/typing'

export const menuNames = ['File', 'Edit', 'Model', 'View', 'Run', 'Help'] as const

/** One record feeds the menu, the shortcut and the palette. */
export interface Command {
  id: string
  title: string
  /** Without one, it stands in the palette only. */
  menu?: (typeof menuNames)[number]
  submenu?: string
  /** A line parts the groups of a menu. */
  group?: string
  /** As Electron writes it: `CmdOrCtrl+Shift+S`. One without `CmdOrCtrl` or a function key rests while text is typed. */
  shortcut?: string
  /** A second shortcut, which no menu shows. */
  alias?: string
  icon?: Component
  /** Other commands first commit what is being typed. */
  keepsTyping?: boolean
  enabled?(): boolean
  checked?(): boolean
  run(): unknown
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true
}

export const useCommands = defineStore('commands', () => {
  const sources = shallowRef<readonly (() => Command[])[]>([])

  function all(): Command[] {
    return sources.value.flatMap((source) => source())
  }

  /** For commands that come and go with the state, such as one for each study. They leave with their component. */
  function provide(source: () => Command[]): void {
    sources.value = [...sources.value, source]
    if (getCurrentScope()) onScopeDispose(() => (sources.value = sources.value.filter((other) => other !== source)))
  }

  function register(...commands: Command[]): void {
    provide(() => commands)
  }

  async function run(id: string): Promise<void> {
    const command = all().find((candidate) => candidate.id === id && isEnabled(candidate))
    if (command && !command.keepsTyping) commitTyping()
    await command?.run()
  }

  return { all, provide, register, run }
})
