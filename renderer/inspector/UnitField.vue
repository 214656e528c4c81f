<script setup lang="ts">
import { ref, useId } from 'vue'
import type { Problem } from '../../core/common/problems'
import { parseUnit } from '../../core/expr/units'
import FieldRow from '../widgets/FieldRow.vue'
import TextInput from '../widgets/TextInput.vue'

defineProps<{ label: string; unit: string }>()
const emit = defineEmits<{ change: [unit: string] }>()

const id = useId()
const help = 'The numbers are converted to a unit of the same kind. With any other, they stay as they are.'
const faults = ref<Pick<Problem, 'severity' | 'message'>[]>([])

function commit(unit: string): void {
  const message = `“${unit}” is no unit. Write one such as s, mm or N/mm.`
  faults.value = parseUnit(unit) ? [] : [{ severity: 'error', message }]
  if (!faults.value.length) emit('change', unit)
}
</script>

<template>
  <FieldRow :id="id" :label="label" :help="help" :problems="faults" inset>
    <TextInput :id="id" class="spacer" :model-value="unit" placeholder="none" @update:model-value="commit" />
  </FieldRow>
</template>
