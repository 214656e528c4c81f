<script setup lang="ts">
import { inject } from 'vue'
import type { Problem } from '../../core/common/problems'
import { takeOffer } from './offers'

defineProps<{ problem: Partial<Problem> }>()
const take = inject(takeOffer, undefined)
</script>

<template>
  <button
    v-if="take && problem.offer && problem.path"
    type="button"
    class="button offer"
    @click="take(problem.path, problem.offer.value)"
  >
    {{ problem.offer.label }}
  </button>
</template>

<style scoped>
.offer {
  flex: none;
  width: fit-content;
  margin: 4px 0;
}
</style>
