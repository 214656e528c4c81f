<script setup lang="ts">
import { Activity } from '@lucide/vue'
import { computed, onBeforeUnmount, ref } from 'vue'
import ChartGrid from '../charts/ChartGrid.vue'
import { trackCharts, unmeasuredCharts } from '../results/views/track/charts'
import { useLive } from '../stores/live'
import { useProject } from '../stores/project'
import EmptyState from '../widgets/EmptyState.vue'
import { profileChart, reconstructionOf } from './field'
import FieldMap from './FieldMap.vue'
import { figuresOf } from './figures'
import LiveControls from './LiveControls.vue'

const [live, project] = [useLive(), useProject()]
const now = ref(Date.now())
const clock = setInterval(() => (now.value = Date.now()), 1000)
onBeforeUnmount(() => clearInterval(clock))

const tracked = computed(() => live.state && { ...live.state, system: project.units })
const field = computed(() => tracked.value && reconstructionOf(tracked.value, tracked.value.fields))
const figures = computed(() => {
  const isAwaited = live.isRunning && live.run && 'file' in live.run.source
  return live.state ? figuresOf(live.state, isAwaited && live.heard ? (now.value - live.heard) / 1000 : undefined) : []
})
const charts = computed(() => {
  if (!tracked.value?.readings.times.length) return []
  const profile = field.value ? profileChart(field.value, tracked.value) : []
  return [...trackCharts(tracked.value), ...profile, ...unmeasuredCharts(tracked.value)]
})
const origin = computed(() => ({ name: `${live.run?.study} live`, stamp: live.isOutdated ? 'Outdated' : '' }))
const events = computed(() => live.state?.notices.toReversed() ?? [])
</script>

<template>
  <section class="live" aria-label="Live tracking">
    <LiveControls />
    <p v-if="live.failure" class="banner" role="alert">Tracking stopped. {{ live.failure }}</p>
    <p v-else-if="live.isOutdated" class="banner" role="alert">
      The case has changed since tracking started, so these estimates are those of an earlier one. Start again to use
      it.
    </p>
    <dl v-if="figures.length" class="figures">
      <div v-for="({ label, value, detail, tone }, i) in figures" :key="i" :class="tone" :data-figure="label">
        <dt class="muted ellipsis">{{ label }}</dt>
        <dd class="value" :role="tone === 'alarm' ? 'alert' : undefined">{{ value }}</dd>
        <dd class="muted ellipsis" :title="detail">{{ detail }}</dd>
      </div>
    </dl>
    <ChartGrid v-if="charts.length" :charts="charts" :origin="origin" :height="200">
      <FieldMap v-if="field?.mesh.kind === 'plane'" :field="field" :mesh="field.mesh" />
    </ChartGrid>
    <EmptyState v-else-if="live.isRunning" :icon="Activity" title="Waiting for the first readings" />
    <EmptyState v-else :icon="Activity" title="Track as the readings arrive">
      Follow a file that a logger is writing, or replay the study’s record.
    </EmptyState>
    <ol v-if="events.length" class="events" aria-label="Events, the latest first" tabindex="0">
      <li v-for="({ kind, message }, i) in events" :key="i" :class="kind">{{ message }}</li>
    </ol>
  </section>
</template>

<style scoped>
.live {
  display: flex;
  flex-direction: column;
}
.banner {
  margin: 0;
  padding: 6px 10px;
  background: var(--error-soft);
  color: var(--error);
}
.figures {
  display: flex;
  margin: 0;
  border-bottom: 1px solid var(--border);
}
.figures > div {
  flex: 1 1 auto;
  min-width: 0;
  padding: 5px 10px;
  border-right: 1px solid var(--border);
  font-size: 11px;
}
.figures > :last-child {
  border-right: 0;
}
dd {
  margin: 0;
}
.value {
  font-size: 16px;
  font-weight: 600;
  white-space: nowrap;
}
.warning .value {
  color: var(--warning);
}
.figures > .alarm {
  background: var(--error-soft);
}
.alarm .value,
li.alarm {
  color: var(--error);
}
.events {
  flex: none;
  max-height: 62px;
  margin: 0;
  padding: 4px 10px;
  overflow-y: auto;
  border-top: 1px solid var(--border);
  font-size: 11px;
  list-style: none;
}
</style>
