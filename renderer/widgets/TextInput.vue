<script setup lang="ts">
import { ref, watch } from 'vue'

/** It commits on Enter and on leaving, and Escape restores it. */
const props = defineProps<{ modelValue: string; multiline?: boolean }>()
const emit = defineEmits<{ 'update:modelValue': [text: string] }>()

const text = ref(props.modelValue)
const revert = (): string => (text.value = props.modelValue)
watch(() => props.modelValue, revert)

function commit(): void {
  const typed = text.value.trim()
  revert()
  if (typed !== props.modelValue) emit('update:modelValue', typed)
}
</script>

<template>
  <textarea v-if="multiline" v-model="text" class="input" @blur="commit" @keydown.esc="revert" />
  <input
    v-else
    v-model="text"
    class="input"
    spellcheck="false"
    @blur="commit"
    @keydown.enter="commit"
    @keydown.esc="revert"
  />
</template>

<style scoped>
textarea {
  height: auto;
  min-height: 120px;
  padding: 4px 6px;
  resize: none;
  field-sizing: content;
}
</style>
