<script setup lang="ts">
import ResultBanner from './ResultBanner.vue'
</script>

<template>
  <div class="result-frame">
    <div v-if="$slots.tools" class="toolbar"><slot name="tools" /></div>
    <ResultBanner />
    <div class="content"><slot /></div>
  </div>
</template>

<style scoped>
.result-frame {
  display: flex;
  flex-direction: column;
  width: 100%;
  height: 100%;
  background: var(--canvas);
}

.toolbar {
  flex-wrap: wrap;
  padding-block: 3px;
}

.content {
  position: relative;
  display: flex;
  flex: 1;
  min-height: 0;
}

.content > :deep(*) {
  flex-grow: 1;
  min-width: 0;
}
</style>
