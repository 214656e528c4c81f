import { Copy, Eye, Play, Redo2, Server, Square, Trash2, Undo2 } from '@lucide/vue'
import { studyKindNamed } from '../../core/case'
import { unitSystems } from '../../core/expr/kinds'
import PlacementDialog from '../dialogs/PlacementDialog.vue'
import { pathKey } from '../document/paths'
import { summaryOf } from '../document/summaries'
import { reveal } from '../inspector/reveal'
import { useCommands, type Command } from '../stores/commands'
import { useDialogs } from '../stores/dialogs'
import { useJobs } from '../stores/jobs'
import { usePlacement } from '../stores/placement'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import { groupsOf, itemsOf } from '../tree/rows'
import { hasUncommittedText } from '../widgets/typing'
import { additionsTo } from './additions'
import { deleteItems, duplicateItems, selectedItems } from './item-actions'
import { onMac } from './shortcuts'

function editCommands(): Command[] {
  const project = useProject()
  const enabled = (): boolean => selectedItems().length > 0
  const travel = (id: 'undo' | 'redo', title: string, label: string | undefined): Command => ({
    id: `edit.${id}`,
    title: label ? `${title}: ${label}` : title,
    group: 'history',
    keepsTyping: true,
    enabled: () => label !== undefined || hasUncommittedText(),
    run: () => (hasUncommittedText() ? document.execCommand(id) : project[id]()),
  })
  return [
    { ...travel('undo', 'Undo', project.undoLabel), icon: Undo2, shortcut: 'CmdOrCtrl+Z' },
    { ...travel('redo', 'Redo', project.redoLabel), icon: Redo2, shortcut: 'CmdOrCtrl+Shift+Z', alias: 'CmdOrCtrl+Y' },
    {
      id: 'edit.duplicate',
      title: 'Duplicate',
      group: 'item',
      icon: Copy,
      shortcut: 'CmdOrCtrl+D',
      enabled,
      run: () => duplicateItems(selectedItems()),
    },
    {
      id: 'edit.delete',
      title: 'Delete',
      group: 'item',
      icon: Trash2,
      shortcut: 'Delete',
      alias: onMac ? 'Backspace' : undefined,
      enabled,
      run: () => deleteItems(selectedItems()),
    },
    ...unitSystems.map((units) => ({
      id: `edit.units.${units}`,
      title: units,
      group: 'project',
      submenu: 'Unit system',
      checked: () => project.units === units,
      run: () => project.setAt(['units'], units, 'Change the unit system'),
    })),
  ]
}

function modelCommands(): Command[] {
  const { current, document } = useProject()
  return groupsOf(document).flatMap((group) => {
    const entries = additionsTo(group)
    return entries.map(({ label, run }) => ({
      id: `add.${group.join('.')}.${label}`,
      title: `Add ${label.toLowerCase()}`,
      submenu: entries.length > 1 ? summaryOf(current, group).title : undefined,
      group: group[0] === 'model' ? 'model' : /probes|studies/.test(String(group[0])) ? 'results' : 'inputs',
      run: () => run?.(),
    }))
  })
}

function runCommands(): Command[] {
  const [results, jobs] = [useResults(), useJobs()]
  const { activeStudy: active = '', names } = results
  const due = (): string[] =>
    names.filter(
      (name) =>
        results.stateOf(name) !== 'current' && studyKindNamed(String(useProject().valueAt(['studies', name, 'kind']))),
    )
  return [
    {
      id: 'run.active',
      title: `Run ${active}`.trim(),
      icon: Play,
      shortcut: 'CmdOrCtrl+Enter',
      enabled: () => names.length > 0,
      run: () => results.run(active),
    },
    {
      id: 'run.all',
      title: 'Run all that are not up to date',
      shortcut: 'CmdOrCtrl+Shift+Enter',
      enabled: () => due().length > 0,
      run: () => Promise.all(due().map(results.run)),
    },
    {
      id: 'run.show',
      title: 'Show the result',
      icon: Eye,
      enabled: () => !!results.active,
      run: () => results.show(active),
    },
    {
      id: 'run.cancel',
      title: 'Cancel all jobs',
      icon: Square,
      shortcut: 'CmdOrCtrl+.',
      enabled: () => jobs.list.some((job) => !job.end),
      run: jobs.cancelAll,
    },
    {
      id: 'run.placement',
      title: 'Cores and cluster…',
      group: 'settings',
      icon: Server,
      run: () => useDialogs().show(PlacementDialog),
    },
    { id: 'run.clearCache', title: 'Clear the cache of runs', group: 'settings', run: usePlacement().clearCache },
    ...names
      .filter((name) => name !== active)
      .map((name) => ({
        id: `run.study.${name}`,
        title: `Run ${name}`,
        group: 'studies',
        run: () => results.run(name),
      })),
  ]
}

/** For the palette alone. */
export function goToCommands(): Command[] {
  const { current, document } = useProject()
  return groupsOf(document)
    .flatMap((group) => itemsOf(document, group))
    .map((path) => {
      const { title, detail } = summaryOf(current, path)
      return { id: `go.${pathKey(path)}`, title: `${title}, ${detail}`, submenu: 'Go to', run: () => reveal(path) }
    })
}

export function useProjectCommands(): void {
  const commands = useCommands()
  const within = (menu: Command['menu'], source: () => Command[]): void =>
    commands.provide(() => source().map((command) => ({ ...command, menu })))
  within('Edit', editCommands)
  within('Model', modelCommands)
  within('Run', runCommands)
}
