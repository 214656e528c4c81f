import { computed, watch, watchEffect } from 'vue'
import { isEnabled, useCommands } from '../stores/commands'
import { host, useHost } from '../stores/host'
import { useWorkspace } from '../stores/workspace'
import { noticeChangeOnDisk } from './file-actions'
import { menusOf, nativeMenu } from './menus'
import { commandForKey } from './shortcuts'

/** Ties the commands to the keyboard, and keeps the host's window in step with the page. */
export function useWindowLink(): void {
  const commands = useCommands()
  const connection = useHost()
  const workspace = useWorkspace()

  addEventListener('keydown', (event) => {
    const command = commandForKey(commands.all(), event)
    if (!command) return
    event.preventDefault()
    if (isEnabled(command)) void commands.run(command.id)
  })

  addEventListener('focus', () => connection.connected && void noticeChangeOnDisk())

  // Electron asks by itself, through the command `file.quit`.
  addEventListener('beforeunload', (event) => workspace.unsaved && !connection.native && event.preventDefault())

  watchEffect(() => {
    const { name, unsaved } = workspace
    document.title = name ? `${unsaved ? '• ' : ''}${name} – Vademecum` : 'Vademecum'
    if (connection.connected && workspace.screen !== 'quit')
      void host().setWindowState({ title: document.title, unsaved })
  })

  if (!connection.native) return
  const menu = computed(() => nativeMenu(menusOf(commands.all())))
  watch(
    () => JSON.stringify(menu.value),
    () => host().setMenu(menu.value),
    { immediate: true },
  )
}
