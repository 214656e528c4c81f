<script setup lang="ts">
import type { Path, Problem } from '../../core/common/problems'
import { pathKey } from '../document/paths'

/** `id` is that of the control. `wide` puts the label above it, and `compact` hides the label. */
defineProps<{
  id: string
  label: string
  path?: Path
  help?: string
  problems?: readonly Pick<Problem, 'severity' | 'message'>[]
  wide?: boolean
  compact?: boolean
}>()
</script>

<template>
  <div class="field-row" :class="{ wide, compact }" :data-path="path && pathKey(path)">
    <label :for="id" :class="{ 'visually-hidden': compact, helped: help }" :title="help">{{ label }}</label>
    <div class="control"><slot /></div>
    <div
      v-if="problems?.length || help"
      :id="`${id}-notes`"
      class="notes"
      :class="{ 'visually-hidden': !problems?.length }"
    >
      <p v-for="{ severity, message } in problems" :key="message" class="selectable" :class="severity" role="alert">
        {{ message }}
      </p>
      <span class="visually-hidden">{{ help }}</span>
    </div>
  </div>
</template>

<style scoped>
.field-row {
  position: relative;
  display: grid;
  grid-template-columns: minmax(84px, 36%) minmax(0, 1fr);
  align-items: center;
  gap: 2px 6px;
  min-width: 0;
}
.wide,
.compact {
  grid-template-columns: minmax(0, 1fr);
}
label {
  color: var(--text-muted);
  line-height: 1.15;
}
.helped {
  text-decoration: underline dotted var(--border-strong);
  text-underline-offset: 3px;
}
.control {
  display: flex;
  align-items: center;
  gap: 2px;
  min-height: var(--control);
}
.notes {
  grid-column: 1 / -1;
  font-size: 11px;
  overflow-wrap: anywhere;
}
.error {
  color: var(--error);
}
.warning {
  color: var(--warning);
}
</style>
