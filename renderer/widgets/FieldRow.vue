<script setup lang="ts">
import type { Path, Problem } from '../../core/common/problems'
import { pathKey } from '../document/paths'
import ProblemNotes from './ProblemNotes.vue'

/** `id` is that of the control. `wide` puts the label above it, and `compact` hides the label. */
defineProps<{
  id: string
  label: string
  path?: Path
  help?: string
  problems?: readonly Pick<Problem, 'severity' | 'message'>[]
  wide?: boolean
  compact?: boolean
  /** Leaves the room of a button to the right, to line up with quantity fields. */
  inset?: boolean
}>()
</script>

<template>
  <div class="field-row" :class="{ wide, compact }" :data-path="path && pathKey(path)">
    <label :for="id" :class="{ 'visually-hidden': compact, helped: help }" :title="help">{{ label }}</label>
    <div class="control" :class="{ inset: inset && !wide }"><slot /></div>
    <div
      v-if="problems?.length || help"
      :id="`${id}-notes`"
      class="notes"
      :class="{ 'visually-hidden': !problems?.length }"
    >
      <ProblemNotes :problems="problems" />
      <span class="visually-hidden">{{ help }}</span>
    </div>
  </div>
</template>

<style scoped>
.field-row {
  position: relative;
  display: grid;
  grid-template-columns: var(--label) minmax(0, 1fr);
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
.wide > label {
  padding: 3px 0 1px;
}
.control {
  display: flex;
  align-items: center;
  gap: 2px;
  min-height: var(--control);
}
.inset {
  padding-right: 26px;
}
.notes {
  grid-column: 1 / -1;
}
</style>
