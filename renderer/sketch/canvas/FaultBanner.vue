<script setup lang="ts">
import { CircleAlert } from '@lucide/vue'
import { computed } from 'vue'
import type { Problem } from '../../../core/common/problems'
import { useSelection } from '../../stores/selection'

const { problems } = defineProps<{ problems: readonly Problem[] }>()
const selection = useSelection()
const errors = computed(() =>
  problems.filter(({ severity, path }) => severity === 'error' && (path[0] === 'model' || path[0] === 'probes')),
)
</script>

<template>
  <button v-if="errors.length" type="button" class="banner" @click="selection.select(errors[0].path)">
    <CircleAlert aria-hidden="true" />
    <span>{{ errors[0].message }}</span>
    <span v-if="errors.length > 1" class="more">+{{ errors.length - 1 }}</span>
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
