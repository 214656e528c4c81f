<script setup lang="ts">
import type { Component } from 'vue'

const { pressed = undefined } = defineProps<{ icon: Component; label: string; pressed?: boolean; shortcut?: string }>()
</script>

<template>
  <button
    type="button"
    class="button quiet icon"
    :aria-label="label"
    :aria-pressed="pressed"
    :title="shortcut ? `${label} (${shortcut})` : label"
  >
    <component :is="icon" aria-hidden="true" />
  </button>
</template>
