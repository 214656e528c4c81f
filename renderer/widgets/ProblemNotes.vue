<script setup lang="ts">
import type { Problem } from '../../core/common/problems'

defineProps<{ problems?: readonly Pick<Problem, 'severity' | 'message'>[] }>()
</script>

<template>
  <p
    v-for="{ severity, message } in problems"
    :key="message"
    class="note prose selectable"
    :class="severity"
    role="alert"
  >
    {{ message }}
  </p>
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
