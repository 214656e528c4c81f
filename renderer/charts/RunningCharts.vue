<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../core/expr/display'
import { Measure } from '../results/measure'
import { useShown } from '../results/shown'
import { runningFitCharts } from '../results/views/identify/running'
import type { Job } from '../stores/jobs'
import type { Chart } from './chart'
import ChartGrid from './ChartGrid.vue'

const { job } = defineProps<{ job: Job }>()
const shown = useShown()
const mostEstimates = 12

function residualChart({ residuals }: Job): Chart {
  const [x, y] = [residuals.map(({ seconds }) => seconds), residuals.map(({ value }) => value)]
  return {
    id: 'residual',
    title: 'Convergence so far',
    note: `Now ${formatNumber(y[y.length - 1], 2)}, and ${formatNumber(Math.min(...y), 2)} at its least`,
    x: { name: 'Time since the start', unit: 's' },
    y: { name: 'Residual', unit: '', log: true },
    curves: [{ name: 'Residual', style: 'marked', x, y }],
  }
}

const charts = computed(() => (job.fit ? runningFitCharts(job.fit, shown.system) : [residualChart(job)]))
const origin = computed(() => ({ name: `${shown.name} running`, stamp: job.fit ? 'Still searching' : 'Still solving' }))
</script>

<template>
  <section class="running" :aria-label="job.fit ? 'The fit so far' : 'The solve so far'">
    <p class="toolbar">
      <strong>{{ job.progress?.stage }}…</strong>
      <span v-for="estimate in job.fit?.estimates.slice(0, mostEstimates)" :key="estimate.name" class="muted">
        {{ estimate.name }} = {{ Measure.ofParameter(estimate).text(estimate.value) }}
      </span>
    </p>
    <ChartGrid :charts="charts" :origin="origin" :height="200" />
  </section>
</template>

<style scoped>
.running {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.toolbar {
  flex-wrap: wrap;
  gap: 2px 14px;
}
</style>
