<script setup lang="ts" generic="Value">
import type { Option } from './options'

defineProps<{ label: string; options: readonly Option<Value>[] }>()
const chosen = defineModel<Value>({ required: true })
</script>

<template>
  <div class="segmented" role="group" :aria-label="label">
    <button
      v-for="(option, i) in options"
      :key="i"
      type="button"
      class="button quiet"
      :aria-pressed="option.value === chosen"
      @click="chosen = option.value"
    >
      {{ option.label }}
    </button>
  </div>
</template>

<style scoped>
.segmented {
  display: inline-flex;
  flex: none;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--field);
}
.segmented .button {
  flex: auto;
  height: calc(var(--control) - 2px);
  padding: 0 8px;
  border-radius: 3px;
}
</style>
