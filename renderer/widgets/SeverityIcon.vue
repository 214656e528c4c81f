<script setup lang="ts">
import { CircleX, Info, TriangleAlert } from '@lucide/vue'

defineProps<{ severity: 'info' | 'warning' | 'error' }>()
const icons = { info: Info, warning: TriangleAlert, error: CircleX }
</script>

<template>
  <component
    :is="icons[severity]"
    role="img"
    :aria-label="severity"
    :style="{ color: `var(--${severity === 'info' ? 'accent' : severity})`, marginBlock: '1px' }"
  />
</template>
