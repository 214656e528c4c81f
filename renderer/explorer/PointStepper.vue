<script setup lang="ts">
import { computed } from 'vue'
import { useShown } from '../results/shown'
import type { Subject } from '../results/view'
import SelectField from '../widgets/SelectField.vue'

const { subject } = defineProps<{ subject: Subject }>()
const shown = useShown()
const stepper = computed(() => shown.view?.stepper?.(subject))
const lines = computed(() => stepper.value?.lines?.names.map((label, value) => ({ value, label })) ?? [])
</script>

<template>
  <div v-if="stepper">
    <SelectField
      v-if="stepper.lines"
      label="Line"
      :options="lines"
      :model-value="stepper.lines.current"
      @update:model-value="stepper.lines.choose($event)"
    />
    <input
      type="range"
      min="0"
      :max="stepper.count - 1"
      :value="stepper.current"
      :aria-label="stepper.label"
      :aria-valuetext="stepper.text"
      @input="stepper.choose(($event.target as HTMLInputElement).valueAsNumber)"
    />
    <span class="reading ellipsis">{{ stepper.text }}</span>
  </div>
</template>

<style scoped>
input {
  min-width: 80px;
  flex: 1;
}

.reading {
  width: 290px;
  font-variant-numeric: tabular-nums;
}
</style>
