<script setup lang="ts">
import { CircleAlert } from '@lucide/vue'
import type { Problem } from '../../../core/common/problems'
import { useSelection } from '../../stores/selection'

defineProps<{ problems: readonly Problem[] }>()
const selection = useSelection()
</script>

<template>
  <button v-if="problems.length" type="button" class="banner" @click="selection.select(problems[0].path)">
    <CircleAlert aria-hidden="true" />
    <span>{{ problems[0].message }}</span>
    <span v-if="problems.length > 1" class="more">+{{ problems.length - 1 }}</span>
  </button>
</template>

<style scoped>
.banner {
  position: absolute;
  top: 8px;
  left: 50%;
  display: flex;
  align-items: center;
  gap: 6px;
  width: max-content;
  max-width: 86%;
  padding: 4px 10px;
  border: 1px solid var(--error);
  border-radius: var(--radius);
  background: var(--error-soft);
  color: var(--error);
  text-align: left;
  transform: translateX(-50%);
}
.more {
  font-weight: 600;
}
</style>
