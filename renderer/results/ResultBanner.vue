<script setup lang="ts">
import { OctagonAlert, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { useResults } from '../stores/results'
import { useShown } from './shown'

const shown = useShown()
const results = useResults()
const busy = computed(() => shown.study !== undefined && results.jobOf(shown.study) !== undefined)
</script>

<template>
  <ul v-if="shown.caveats.length" class="banner" role="alert" tabindex="0" aria-label="About this result">
    <li v-for="({ severity, label, text }, i) in shown.caveats" :key="i" :class="severity">
      <component :is="severity === 'error' ? OctagonAlert : TriangleAlert" aria-hidden="true" />
      <strong>{{ label }}</strong>
      <span class="selectable">{{ text }}</span>
      <button
        v-if="i === 0 && shown.outdated && shown.study"
        type="button"
        class="button"
        :disabled="busy"
        @click="results.run(shown.study)"
      >
        {{ busy ? 'Running…' : 'Run again' }}
      </button>
    </li>
  </ul>
</template>

<style scoped>
.banner {
  flex: none;
  max-height: 92px;
  overflow-y: auto;
}

li {
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 30px;
  padding: 3px 8px;
  border-bottom: 1px solid var(--tone);
  border-left: 4px solid var(--tone);
  background: color-mix(in srgb, var(--tone) 11%, var(--canvas));
}

li > :is(svg, strong) {
  flex: none;
  color: var(--tone);
}

span {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

.error {
  --tone: var(--error);
}

.warning {
  --tone: var(--warning);
}
</style>
