<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{ title: string; icon?: Component }>()
</script>

<template>
  <div class="empty-state">
    <component :is="icon" v-if="icon" class="picture" aria-hidden="true" />
    <strong>{{ title }}</strong>
    <slot />
  </div>
</template>

<style scoped>
.empty-state {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 8px;
  height: 100%;
  padding: 16px;
  color: var(--text-muted);
  text-align: center;
}
.picture {
  width: 28px;
  height: 28px;
  stroke-width: 1.25;
}
strong {
  color: var(--text);
  font-size: 13px;
  font-weight: 600;
}
</style>
