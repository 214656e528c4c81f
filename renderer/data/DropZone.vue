<script setup lang="ts">
import { onBeforeUnmount, ref } from 'vue'
import { MAX_MEGABYTES } from '../../core/tables/limits'
import { importTables } from '../commands/import-table'
import { useDialogs } from '../stores/dialogs'
import { notify } from '../stores/notices'
import { useWorkspace } from '../stores/workspace'

const workspace = useWorkspace()
const dialogs = useDialogs()
const isOver = ref(false)
const isOpen = (): boolean => workspace.screen === 'project' && !dialogs.stack.length

/** Left alone, a browser would leave the project to show the file. */
function claim(event: DragEvent): boolean {
  const hasFiles = !!event.dataTransfer?.types.includes('Files')
  if (hasFiles) event.preventDefault()
  return hasFiles
}

function faultOf({ name, size }: File): string | undefined {
  if (/\.(vade|vdm|json|toml|pxdmf|dxf|msh|inp)$/i.test(name))
    return `${name} is no table. Open or import it from the File menu.`
  return size > MAX_MEGABYTES * 2 ** 20
    ? `${name} is larger than ${MAX_MEGABYTES} MB, the limit for a table.`
    : undefined
}

async function drop(event: DragEvent): Promise<void> {
  isOver.value = false
  if (!claim(event) || dialogs.stack.length) return
  if (!isOpen()) return void notify('Start or open a project first, and drop its tables there.', 'warning')
  const dropped = [...(event.dataTransfer?.files ?? [])].sort((a, b) =>
    a.name.localeCompare(b.name, 'en', { numeric: true }),
  )
  const files = []
  for (const file of dropped) {
    const content =
      faultOf(file) ?? (await file.arrayBuffer().catch(() => `${file.name} cannot be read. Is it a folder?`))
    if (typeof content === 'string') notify(content, 'error')
    else files.push({ name: file.name, bytes: new Uint8Array(content) })
  }
  await importTables(files)
}

const listening = new AbortController()
addEventListener('dragover', (event) => (isOver.value = claim(event) && isOpen()), listening)
addEventListener('dragleave', (event) => (isOver.value &&= !!event.relatedTarget), listening)
addEventListener('drop', drop, listening)
onBeforeUnmount(() => listening.abort())
</script>

<template>
  <div v-if="isOver" class="drop-zone"><span>Drop tables to import them</span></div>
</template>

<style scoped>
.drop-zone {
  position: fixed;
  inset: 6px;
  z-index: 100;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 8px;
  background: var(--scrim);
  pointer-events: none;
}
span {
  padding: 10px 18px;
  border-radius: 6px;
  background: var(--raised);
  font-weight: 600;
}
</style>
