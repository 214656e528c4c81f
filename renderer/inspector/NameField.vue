<script setup lang="ts">
import { ref, useId } from 'vue'
import type { Path } from '../../core/common/problems'
import { rename } from '../commands/item-actions'
import FieldRow from '../widgets/FieldRow.vue'
import TextInput from '../widgets/TextInput.vue'
import { reveal } from './reveal'

const { path } = defineProps<{ path: Path }>()
const id = useId()
const fault = ref<string>()

function commit(name: string): void {
  const renamed = path.with(-1, name)
  fault.value = rename(path, name)
  // The page is drawn anew under its new name, and would lose the focus.
  if (!fault.value) setTimeout(() => document.activeElement === document.body && reveal(renamed))
}
</script>

<template>
  <FieldRow :id="id" label="Name" :problems="fault ? [{ severity: 'error', message: fault }] : []" inset>
    <TextInput :id="id" class="spacer" data-name :model-value="String(path.at(-1))" @update:model-value="commit" />
  </FieldRow>
</template>
