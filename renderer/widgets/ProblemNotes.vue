<script setup lang="ts">
import type { Problem } from '../../core/common/problems'
import OfferButton from './OfferButton.vue'

defineProps<{ problems?: readonly (Pick<Problem, 'severity' | 'message'> & Partial<Problem>)[] }>()
</script>

<template>
  <template v-for="problem in problems" :key="problem.message">
    <p class="note prose selectable" :class="problem.severity" role="alert">{{ problem.message }}</p>
    <OfferButton v-if="problem.offer" :problem="problem" />
  </template>
</template>

<style scoped>
.note {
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
