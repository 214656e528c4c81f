<script setup lang="ts" generic="Value">
import type { Option } from './options'

defineProps<{ label: string; options: readonly Option<Value>[] }>()
const chosen = defineModel<Value>({ required: true })
</script>

<template>
  <select v-model="chosen" class="input" :aria-label="label">
    <option v-for="(option, i) in options" :key="i" :value="option.value">{{ option.label }}</option>
  </select>
</template>
