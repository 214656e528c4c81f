<script setup lang="ts">
import { X } from '@lucide/vue'
import { onBeforeUnmount, onMounted, useTemplateRef } from 'vue'
import IconButton from './IconButton.vue'

/** `bare` leaves out the heading and the margins. The element with `autofocus` gets the focus. */
const { width = 440 } = defineProps<{ title: string; width?: number; bare?: boolean }>()
const emit = defineEmits<{ close: [] }>()
const dialog = useTemplateRef('dialog')

onMounted(() => dialog.value?.showModal())
onBeforeUnmount(() => dialog.value?.close())
</script>

<template>
  <dialog
    ref="dialog"
    :class="{ bare }"
    :style="{ width: `${width}px` }"
    :aria-label="title"
    @cancel.prevent="emit('close')"
    @pointerdown.self="bare && emit('close')"
  >
    <h2 v-if="!bare" class="ellipsis">{{ title }}</h2>
    <div class="body"><slot /></div>
    <div v-if="$slots.actions" class="actions"><slot name="actions" /></div>
    <IconButton v-if="!bare" class="close" :icon="X" label="Close" @click="emit('close')" />
  </dialog>
</template>

<style scoped>
dialog {
  max-height: 84vh;
  padding: 0;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--raised);
  box-shadow: var(--shadow);
  color: inherit;
}
dialog[open] {
  display: flex;
  flex-direction: column;
}
dialog::backdrop {
  background: var(--scrim);
}
h2 {
  flex: none;
  padding: 14px 44px 8px 16px;
  font-size: 14px;
}
.close {
  position: absolute;
  top: 11px;
  right: 10px;
}
.body {
  display: flex;
  flex-direction: column;
  gap: 10px;
  padding: 4px 16px 16px;
  overflow: auto;
}
.bare {
  margin-top: 48px;
}
.bare .body {
  gap: 0;
  padding: 0;
}
.actions {
  display: flex;
  justify-content: flex-end;
  gap: 8px;
  padding: 10px 16px;
  border-top: 1px solid var(--border);
  background: var(--panel);
}
</style>
