<script setup lang="ts">
import type { ClassValue } from 'vue'
import { shortened, type PlacedLabel } from './labels'

defineProps<{ labels: readonly PlacedLabel[]; classOf: (label: PlacedLabel) => ClassValue; live: boolean }>()
const emit = defineEmits<{ choose: [label: PlacedLabel] }>()
</script>

<template>
  <g class="sketch-inks" :pointer-events="live ? 'auto' : 'none'">
    <g
      v-for="(label, i) in labels"
      :key="i"
      :class="['label', label.ink && `of-${label.ink}`, classOf(label)]"
      :transform="`translate(${Math.round(label.at.sx)} ${Math.round(label.at.sy)})`"
      :role="label.size && 'button'"
      :tabindex="label.size && 0"
      :aria-label="label.size && `${label.size.name}: ${label.text}`"
      @pointerdown.left.stop
      @click="emit('choose', label)"
      @keydown.enter.space.stop.prevent="emit('choose', label)"
    >
      <rect :x="-label.width / 2" :y="-label.height / 2" :width="label.width" :height="label.height" rx="3" />
      <text y="4" :transform="label.turned ? 'rotate(-90)' : undefined">{{ shortened(label.text) }}</text>
    </g>
  </g>
</template>

<style scoped>
.label {
  color: var(--line);
  outline: none;
}
.of-load {
  color: var(--load);
}
.of-fluid {
  color: var(--fluid);
}
.of-probe {
  color: var(--probe);
}
.of-contact {
  color: var(--contact);
}
.of-fault {
  color: var(--error);
}
.of-guide {
  color: var(--accent);
}
.of-mesh {
  color: var(--thin);
}
rect {
  fill: var(--canvas);
  fill-opacity: 0.92;
}
text {
  fill: currentColor;
  text-anchor: middle;
}
[role='button'] {
  cursor: text;
}
[role='button']:is(:hover, :focus-visible) rect {
  fill: var(--accent-soft);
  stroke: var(--accent);
}
</style>
