<script setup lang="ts">
import ModalDialog from '../widgets/ModalDialog.vue'

/** The last of the `answers` is the one offered. */
defineProps<{ title: string; text: string; lines?: readonly string[]; answers: readonly string[] }>()
const emit = defineEmits<{ close: [answer?: string] }>()
</script>

<template>
  <ModalDialog :title="title" @close="emit('close')">
    <p>{{ text }}</p>
    <ul v-if="lines" class="selectable" tabindex="0">
      <li v-for="line in lines" :key="line">{{ line }}</li>
    </ul>
    <template #actions>
      <button
        v-for="(answer, i) in answers"
        :key="answer"
        class="button"
        :class="{ primary: i === answers.length - 1 }"
        :autofocus="i === answers.length - 1"
        @click="emit('close', answer)"
      >
        {{ answer }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
p,
li {
  overflow-wrap: anywhere;
}
ul {
  display: grid;
  gap: 4px;
  max-height: 240px;
  padding: 8px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--field);
}
</style>
