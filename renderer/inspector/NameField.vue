<script setup lang="ts">
import { ref, useId } from 'vue'
import type { NamedGroup } from '../../core/case'
import { rename } from '../commands/item-actions'
import FieldRow from '../widgets/FieldRow.vue'
import TextInput from '../widgets/TextInput.vue'

defineProps<{ path: readonly [NamedGroup, string] }>()
const id = useId()
const fault = ref<string>()
</script>

<template>
  <FieldRow :id="id" label="Name" :problems="fault ? [{ severity: 'error', message: fault }] : []" inset>
    <TextInput
      :id="id"
      class="spacer"
      data-name
      :model-value="path[1]"
      @update:model-value="fault = rename(path, $event)"
    />
  </FieldRow>
</template>
