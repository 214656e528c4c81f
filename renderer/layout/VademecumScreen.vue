<script setup lang="ts">
import { computed } from 'vue'
import { formatInUnit } from '../../core/expr/display'
import type { Vademecum } from '../../core/vademecum'
import { start } from '../commands/file-actions'
import { typeset } from '../document/formulas'
import { carriedCase } from '../explorer/verify'
import { isPage } from '../page/mode'
import { percent } from '../results/measure'
import ProblemNotes from '../widgets/ProblemNotes.vue'
import ViewTabs from './ViewTabs.vue'

const { vademecum } = defineProps<{ vademecum: Vademecum }>()

const regionNames = {
  jump: 'Near a jump',
  several: 'Several stable motions',
  unstable: 'Unstable',
  failed: 'Solves failed',
}

const sections = computed(() => {
  const { parameters, fixed, outputs, study, solves, error, atlas } = vademecum
  const all = {
    Vademecum: [
      ...(study ? [['Of study', study]] : []),
      ...(solves ? [['Solves', String(solves)]] : []),
      ['Largest error', percent(error)],
    ],
    Ranges: parameters.map(({ name, unit, range }) => [
      name,
      range.map((end) => formatInUnit(end, unit, 4)).join(' to '),
    ]),
    'Flagged share of the ranges': (atlas?.regions ?? []).map(({ kind, share }) => [regionNames[kind], percent(share)]),
    Fixed: fixed.map(({ name, unit, value }) => [name, formatInUnit(value, unit)]),
    'Error by output': outputs
      .filter((output) => output.error < Infinity)
      .map((output) => [output.name, percent(output.error)]),
  }
  return Object.entries(all).filter(([, rows]) => rows.length)
})

const source = computed(() => carriedCase(vademecum))
</script>

<template>
  <div class="screen">
    <ViewTabs><slot name="tools" /></ViewTabs>
    <aside class="stack selectable" aria-label="About this vademecum" tabindex="0">
      <h2 v-if="vademecum.title">{{ vademecum.title }}</h2>
      <section v-for="[title, rows] in sections" :key="title" class="stack">
        <h3 class="caption">{{ title }}</h3>
        <p v-for="[name, value] in rows" :key="name">
          <span class="muted spacer ellipsis">{{ name }}</span>{{ typeset(value) }}
        </p>
      </section>
      <ProblemNotes :problems="vademecum.warnings.map((message) => ({ severity: 'warning', message }))" />
      <button v-if="source && !isPage" class="button" @click="start(source)">Open the model that it came from</button>
    </aside>
  </div>
</template>

<style scoped>
.screen {
  display: flex;
}
aside {
  flex: 0 0 280px;
  gap: 14px;
  padding: 10px 12px;
  overflow-y: auto;
  border-left: 1px solid var(--border);
  background: var(--panel);
}
section p {
  display: flex;
  gap: 8px;
}
</style>
