<script setup lang="ts">
import { ref } from 'vue'

/** It draws a long list a part at a time. */
const { first = 50 } = defineProps<{ count: number; first?: number }>()
const shown = ref(first)
</script>

<template>
  <template v-for="number in Math.min(count, shown)" :key="number"><slot :index="number - 1" /></template>
  <button v-if="count > shown" class="button" @click="shown += 200">
    Show {{ Math.min(count - shown, 200) }} more
  </button>
</template>
