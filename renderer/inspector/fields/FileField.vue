<script setup lang="ts">
import { FolderOpen } from '@lucide/vue'
import { useId } from 'vue'
import { importTable } from '../../commands/import-table'
import { freeFileName } from '../../document/names'
import { writeAt } from '../../document/paths'
import { pickFile } from '../../stores/files'
import { useProject } from '../../stores/project'
import FieldRow from '../../widgets/FieldRow.vue'
import { useField, type FieldProps } from './field'

const props = defineProps<FieldProps>()
const project = useProject()
const id = useId()
const { value, title, problems } = useField(props)

async function choose(): Promise<void> {
  const { path } = props
  if (path[0] === 'data') return importTable(String(path[1]))
  const picked = await pickFile([{ name: 'All files', extensions: ['*'] }])
  if (!picked) return
  const file = freeFileName(project.current, picked.name, path)
  project.edit('Choose a file', (draft) => writeAt(draft, path, file), { files: { [file]: picked.bytes } })
}
</script>

<template>
  <FieldRow :id="id" :label="title" :path="path" :help="form.label.description" :problems="problems" inset>
    <button :id="id" class="button" title="Choose another file" @click="choose">
      <FolderOpen class="muted" /><span class="ellipsis">{{ value || 'Choose…' }}</span>
    </button>
  </FieldRow>
</template>

<style scoped>
.button {
  flex: 1;
  justify-content: flex-start;
  min-width: 0;
  padding: 0 6px;
  font-weight: 400;
}
</style>
