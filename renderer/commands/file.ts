import { FolderOpen, Save } from '@lucide/vue'
import { ref, watch } from 'vue'
import { baseName } from '../document/names'
import { kindViews } from '../kinds'
import { useCommands, type Command } from '../stores/commands'
import { host } from '../stores/host'
import { useDialogs } from '../stores/dialogs'
import { useWorkspace } from '../stores/workspace'
import { exportCase, exportVademecum, shownVademecum } from './exports'
import { close, open, quit, save, saveAs, start } from './file-actions'
import { importRotor } from './import-rotor'

export const recentFiles = ref<string[]>([])

export function useFileCommands(): void {
  const workspace = useWorkspace()
  const enabled = (): boolean => workspace.screen === 'project'

  watch(
    () => workspace.path,
    async () => {
      if (workspace.screen !== 'quit') recentFiles.value = await host().recentFiles()
    },
    { immediate: true },
  )

  const fileCommands = (): Command[] => [
    ...kindViews.map((kind, i) => ({
      id: `file.new.${kind.id ?? kind.kind}`,
      title: `New ${kind.title.toLowerCase()}`,
      group: 'open',
      icon: kind.icon,
      shortcut: i ? undefined : 'CmdOrCtrl+N',
      run: () => start({ document: kind.blank(), files: {} }),
    })),
    { id: 'file.open', title: 'Open…', group: 'open', icon: FolderOpen, shortcut: 'CmdOrCtrl+O', run: () => open() },
    { id: 'file.importRotor', title: 'Import a ROSS rotor…', group: 'open', run: importRotor },
    ...recentFiles.value.map((path) => ({
      id: `file.recent.${path}`,
      title: baseName(path),
      group: 'open',
      submenu: 'Open recent',
      run: () => open(path),
    })),
    { id: 'file.save', title: 'Save', group: 'save', icon: Save, shortcut: 'CmdOrCtrl+S', enabled, run: save },
    { id: 'file.saveAs', title: 'Save as…', group: 'save', shortcut: 'CmdOrCtrl+Shift+S', enabled, run: saveAs },
    {
      id: 'file.exportVademecum',
      title: 'Export vademecum…',
      group: 'export',
      enabled: () => shownVademecum() !== undefined,
      run: exportVademecum,
    },
    {
      id: 'file.report',
      title: 'Report…',
      group: 'export',
      shortcut: 'CmdOrCtrl+P',
      enabled,
      run: async () => useDialogs().show((await import('../report/ReportDialog.vue')).default),
    },
    { id: 'file.exportCase', title: 'Export case…', group: 'export', enabled, run: exportCase },
    {
      id: 'file.close',
      title: 'Close',
      group: 'leave',
      shortcut: 'CmdOrCtrl+W',
      enabled: () => workspace.screen !== 'gallery',
      run: close,
    },
    { id: 'file.quit', title: 'Quit', group: 'leave', shortcut: 'CmdOrCtrl+Q', run: quit },
  ]

  useCommands().provide(() => fileCommands().map((command) => ({ ...command, menu: 'File' })))
}
