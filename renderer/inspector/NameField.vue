<script setup lang="ts">
import { ref, useId } from 'vue'
import type { NamedGroup } from '../../core/case'
import { rename } from '../commands/item-actions'
import FieldRow from '../widgets/FieldRow.vue'
import TextInput from '../widgets/TextInput.vue'
import { reveal } from './reveal'

const { path } = defineProps<{ path: readonly [NamedGroup, string] }>()
const id = useId()
const fault = ref<string>()

function commit(name: string): void {
  const [section] = path
  fault.value = rename(path, name)
  // The page is drawn anew under its new name, and would lose the focus.
  if (!fault.value) setTimeout(() => document.activeElement === document.body && reveal([section, name]))
}
</script>

<template>
  <FieldRow :id="id" label="Name" :problems="fault ? [{ severity: 'error', message: fault }] : []" inset>
    <TextInput :id="id" class="spacer" data-name :model-value="path[1]" @update:model-value="commit" />
  </FieldRow>
</template>
