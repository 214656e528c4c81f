<script setup lang="ts">
import { OctagonAlert, TriangleAlert } from '@lucide/vue'
import { computed, ref } from 'vue'
import { useResults } from '../stores/results'
import { useShown } from './shown'

const shown = useShown()
const results = useResults()
const busy = computed(() => shown.study !== undefined && results.jobOf(shown.study) !== undefined)

/** One line for each kind of caveat, until the analyst asks for all. */
const expanded = ref(false)
const firsts = computed(() =>
  shown.caveats.filter(({ label }, i, all) => all.findIndex((other) => other.label === label) === i),
)
const lines = computed(() => (expanded.value ? shown.caveats : firsts.value))
const hidden = computed(() => shown.caveats.length - firsts.value.length)
</script>

<template>
  <div v-if="lines.length" class="banner" role="alert" tabindex="0" aria-label="About this result">
    <p v-for="({ severity, label, text, action }, i) in lines" :key="i" :class="severity">
      <component :is="severity === 'error' ? OctagonAlert : TriangleAlert" aria-hidden="true" />
      <strong>{{ label }}</strong>
      <span class="selectable">{{ text }}</span>
      <button v-if="action && !shown.outdated" type="button" class="button" @click="action.run">
        {{ action.label }}
      </button>
      <button
        v-if="i === 0 && shown.outdated && shown.study"
        type="button"
        class="button"
        :disabled="busy"
        @click="results.run(shown.study)"
      >
        {{ busy ? 'Running…' : 'Run again' }}
      </button>
      <button
        v-if="hidden && i === firsts.length - 1"
        type="button"
        class="button"
        :aria-expanded="expanded"
        @click="expanded = !expanded"
      >
        {{ expanded ? 'Fewer' : `${hidden} more` }}
      </button>
    </p>
  </div>
</template>

<style scoped>
.banner {
  flex: none;
  max-height: 150px;
  overflow-y: auto;
}

p {
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 30px;
  padding: 3px 8px;
  border-bottom: 1px solid var(--tone);
  border-left: 4px solid var(--tone);
  background: color-mix(in srgb, var(--tone) 11%, var(--canvas));
}

p > :is(svg, strong) {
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
