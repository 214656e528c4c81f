<script setup lang="ts">
import { Pencil } from '@lucide/vue'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { additionsTo } from '../commands/additions'
import { rename } from '../commands/item-actions'
import { entryFor } from '../commands/menus'
import { hasName, itemOf } from '../document/items'
import { pathKey } from '../document/paths'
import { reveal } from '../inspector/reveal'
import { useCommands } from '../stores/commands'
import { notify } from '../stores/notices'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import { useSelection } from '../stores/selection'
import { useViewState } from '../stores/view'
import ContextMenu from '../widgets/ContextMenu.vue'
import type { MenuEntry } from '../widgets/options'
import { problemOf, rowsOf, type Row } from './rows'
import TreeRow from './TreeRow.vue'

const project = useProject()
const selection = useSelection()
const results = useResults()
const commands = useCommands()

const tree = useTemplateRef('tree')
const expanded = useViewState<Record<string, boolean>>('expanded', {})
const renaming = ref<string>()

const rows = computed(() => rowsOf(project.current, expanded.value))
const selected = computed(() => selection.paths.map((path) => pathKey(itemOf(project.document, path))))
const cursor = computed(() => rows.value.findIndex(({ key }) => key === (selected.value.at(-1) ?? pathKey([]))))
const current = computed((): Row | undefined => rows.value[cursor.value])
const problems = computed(() =>
  project.problems.map((problem) => ({ ...problem, row: pathKey(itemOf(project.document, problem.path)) })),
)

function setExpanded(key: string, isOpen: boolean): void {
  expanded.value = { ...expanded.value, [key]: isOpen }
}

watch(
  () => selection.primary,
  async (path = []) => {
    if (path[0] === 'studies' && path.length > 1) results.activeStudy = String(path[1])
    if (!current.value) setExpanded(pathKey(itemOf(project.document, path).slice(0, -1)), true)
    await nextTick()
    document.getElementById(`row-${cursor.value}`)?.scrollIntoView({ block: 'nearest' })
  },
)

function choose(index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
  const row = rows.value[Math.min(Math.max(index, 0), rows.value.length - 1)]
  const anchor = rows.value.findIndex(({ key }) => key === selected.value[0])
  if (row.role !== 'item' || current.value?.role !== 'item') return selection.select(row.path)
  if (ctrlKey || metaKey) return selection.toggle(row.path)
  if (!shiftKey || anchor < 0) return selection.select(row.path)
  const span = anchor < index ? rows.value.slice(anchor, index + 1) : rows.value.slice(index, anchor + 1).reverse()
  selection.select(...span.filter(({ role }) => role === 'item').map(({ path }) => path))
}

function activate({ path, role, key, expanded: isOpen }: Row): void {
  const study = role === 'item' && path[0] === 'studies' ? String(path[1]) : undefined
  if (study !== undefined && results.resultOf(study)) results.show(study)
  else if (isOpen !== undefined) setExpanded(key, !isOpen)
  else void reveal(path)
}

function openContextMenu(): void {
  const element = document.getElementById(`row-${cursor.value}`)
  const { left = 0, bottom = 0 } = element?.getBoundingClientRect() ?? {}
  element?.dispatchEvent(
    new MouseEvent('contextmenu', { bubbles: true, cancelable: true, clientX: left + 40, clientY: bottom }),
  )
}

function pressed(event: KeyboardEvent): void {
  const row = current.value ?? rows.value[0]
  const parent = rows.value.findLastIndex(({ role }, i) => i <= cursor.value && role !== 'item')
  const actions: Record<string, (() => void) | undefined> = {
    ArrowDown: () => choose(cursor.value + 1, event),
    ArrowUp: () => choose(cursor.value - 1, event),
    Home: () => choose(0, event),
    End: () => choose(rows.value.length, event),
    ArrowRight: () =>
      row.expanded === false ? setExpanded(row.key, true) : row.expanded && choose(cursor.value + 1, event),
    ArrowLeft: () => (row.expanded ? setExpanded(row.key, false) : choose(parent, event)),
    Enter: () => (row.role === 'group' ? openContextMenu() : activate(row)),
    ContextMenu: openContextMenu,
    F10: event.shiftKey ? openContextMenu : undefined,
  }
  if (!actions[event.key] || event.ctrlKey || event.metaKey) return
  event.preventDefault()
  actions[event.key]?.()
}

function finishRenaming({ path, key }: Row, name?: string): void {
  if (renaming.value !== key) return
  renaming.value = undefined
  const fault = name !== undefined && rename(path, name)
  if (fault) notify(fault, 'error')
  tree.value?.focus()
}

commands.register({
  id: 'edit.rename',
  title: 'Rename',
  menu: 'Edit',
  group: 'item',
  icon: Pencil,
  shortcut: 'F2',
  enabled: () => hasName(project.document, current.value?.path ?? []),
  run: () => (renaming.value = current.value?.key),
})

const menu = computed((): MenuEntry[] => {
  const { role, path = [] } = current.value ?? {}
  if (role === 'group')
    return additionsTo(path).map((entry) => ({ ...entry, label: `Add ${entry.label.toLowerCase()}` }))
  const ids = [
    ...(path[0] === 'studies' ? ['run.active', 'run.show'] : []),
    'edit.rename',
    'edit.duplicate',
    'edit.delete',
  ]
  return role === 'item'
    ? ids.flatMap((id) =>
        commands
          .all()
          .filter((command) => command.id === id)
          .map(entryFor),
      )
    : []
})
</script>

<template>
  <ContextMenu :entries="menu">
    <div
      id="tree"
      ref="tree"
      role="tree"
      tabindex="0"
      aria-label="Model tree"
      aria-multiselectable="true"
      :aria-activedescendant="current && `row-${cursor}`"
      @keydown.self="pressed"
    >
      <TreeRow
        v-for="(row, i) in rows"
        :id="`row-${i}`"
        :key="row.key"
        v-memo="[
          i,
          i === cursor,
          row.title,
          row.detail,
          row.size,
          row.expanded,
          selected.includes(row.key),
          renaming,
          problemOf(row, problems),
        ]"
        :class="{ cursor: i === cursor }"
        :row="row"
        :selected="selected.includes(row.key)"
        :renaming="renaming === row.key"
        :problem="problemOf(row, problems)"
        @click="choose(i, $event)"
        @dblclick="activate(row)"
        @contextmenu="selected.includes(row.key) || selection.select(row.path)"
        @fold="row.expanded === undefined ? selection.select(row.path) : setExpanded(row.key, !row.expanded)"
        @renamed="finishRenaming(row, $event)"
      />
    </div>
  </ContextMenu>
</template>

<style scoped>
#tree {
  height: 100%;
  padding: 4px 0;
  overflow-y: auto;
  outline: none;
}
#tree:focus-visible .cursor {
  outline: 1px solid var(--accent);
  outline-offset: -1px;
}
</style>
