<script setup lang="ts">
import { ToolbarButton, ToolbarRoot } from 'reka-ui'
import type { Tool } from './editor'

defineProps<{ tools: readonly Tool[]; active: Tool }>()
const emit = defineEmits<{ take: [tool: Tool] }>()
</script>

<template>
  <div class="toolbar">
    <ToolbarRoot class="tools" aria-label="Drawing tools">
      <template v-for="(tool, i) in tools" :key="tool.label">
        <span v-if="i && tool.group !== tools[i - 1].group" class="divider" />
        <ToolbarButton
          class="button quiet icon"
          :aria-label="tool.label"
          :aria-pressed="tool.label === active.label"
          :aria-keyshortcuts="tool.key"
          :title="tool.key ? `${tool.label} (${tool.key})` : tool.label"
          @click="emit('take', tool)"
        >
          <svg viewBox="0 0 20 20" aria-hidden="true"><path :d="tool.icon" /></svg>
        </ToolbarButton>
      </template>
    </ToolbarRoot>
    <span class="spacer" />
    <slot />
  </div>
</template>

<style scoped>
.tools {
  display: contents;
}
.toolbar {
  flex-wrap: wrap;
  padding-block: 2px;
  gap: 1px;
}
.divider {
  margin: 0 2px;
}
.tools .button {
  width: 24px;
  height: 26px;
}
svg {
  width: 20px;
  fill: none;
  stroke: currentColor;
  stroke-linecap: round;
  stroke-linejoin: round;
  stroke-width: 1.3;
}
</style>
