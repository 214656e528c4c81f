<script setup lang="ts">
import type { ClassValue } from 'vue'
import type { Figure } from './drawing'
import './inks.css'

defineProps<{ figures: readonly Figure[]; classOf?: (figure: Figure) => ClassValue; inert?: boolean }>()
</script>

<template>
  <g class="sketch-inks" pointer-events="none">
    <g
      v-for="(figure, i) in figures"
      :key="i"
      :class="classOf?.(figure)"
      :transform="figure.transform"
      :data-figure="inert ? undefined : i"
      :role="figure.name && !inert ? 'img' : undefined"
      :cursor="figure.cursor"
    >
      <title v-if="figure.name && !inert">{{ figure.name }}</title>
      <path v-for="(stroke, k) in figure.strokes" :key="k" :class="stroke.ink" :d="stroke.d" />
      <template v-if="!inert">
        <path v-if="figure.area" :d="figure.area" fill-rule="evenodd" pointer-events="fill" />
        <path v-if="figure.line" class="near" :d="figure.line" pointer-events="stroke" />
      </template>
    </g>
  </g>
</template>

<style scoped>
.near {
  stroke-width: 9;
}
[data-figure]:hover > .near {
  stroke: var(--accent);
  stroke-opacity: 0.2;
}
[data-figure]:not(.faulty):hover {
  --line: var(--accent);
  --load: var(--accent);
  --probe: var(--accent);
}
</style>
