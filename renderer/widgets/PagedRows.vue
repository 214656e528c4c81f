<script setup lang="ts">
import { ref } from 'vue'

/** It draws a long list a part at a time. */
defineProps<{ count: number }>()
const step = 50
const shown = ref(step)
</script>

<template>
  <template v-for="number in Math.min(count, shown)" :key="number"><slot :index="number - 1" /></template>
  <button v-if="count > shown" class="button" @click="shown += 4 * step">
    Show more of the other {{ count - shown }}
  </button>
</template>
