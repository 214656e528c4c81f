<script setup lang="ts">
import type { StudyState } from '../stores/results'
import { studyStates } from './study-states'

defineProps<{ state: StudyState }>()
</script>

<template>
  <component :is="studyStates[state].icon" :class="state" role="img" :aria-label="studyStates[state].label" />
</template>

<style scoped>
.none,
.queued {
  color: var(--text-muted);
}
.current {
  color: var(--ok);
}
.outdated {
  color: var(--warning);
}
.failed {
  color: var(--error);
}
.running {
  color: var(--accent);
  animation: turn 1s steps(12) infinite;
}
@keyframes turn {
  to {
    rotate: 1turn;
  }
}
</style>
