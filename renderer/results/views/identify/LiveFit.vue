<script setup lang="ts">
import { computed, ref } from 'vue'
import type { FitProgress } from '../../../../core/common/monitor'
import type { Chart } from '../../../charts/chart'
import ChartCard from '../../../charts/ChartCard.vue'
import { Measure } from '../../measure'
import { useShown } from '../../shown'
import { descentChart } from './doubt'

const { fit, stage } = defineProps<{ fit: FitProgress; stage: string }>()
const shown = useShown()
const mostCurves = 3
const mostEstimates = 12

const origin = computed(() => ({ name: shown.name, stamp: 'Still searching' }))
const charts = computed((): Chart[] => {
  // The first output of each experiment tells more than all outputs of the first.
  const firsts = fit.curves.filter(({ output }) => output === fit.curves[0].output)
  const curves = [...new Set([...firsts, ...fit.curves])].slice(0, mostCurves)
  const records = curves.map(({ experiment, along, output, unit, at, measured, fitted }): Chart => {
    const measure = unit === 'K' ? Measure.ofTemperature(shown.system) : Measure.ofResult(unit, shown.system)
    return {
      id: `${experiment} ${output}`,
      title: `${output}, ${experiment}`,
      x: along,
      y: { name: output, unit: measure.unit },
      curves: [
        { name: 'Measured', style: 'points', faint: at.length > 100, x: at, y: measure.all(measured) },
        { name: 'Model', style: 'line', x: at, y: measure.all(fitted) },
      ],
    }
  })
  return [...records, descentChart(fit.rss)]
})
const enlarged = ref<string>()
const only = computed(() => charts.value.find(({ id }) => id === enlarged.value))
</script>

<template>
  <section class="live" aria-label="The fit so far">
    <p class="toolbar">
      <strong>{{ stage }}…</strong>
      <span v-for="estimate in fit.estimates.slice(0, mostEstimates)" :key="estimate.name" class="muted">
        {{ estimate.name }} = {{ Measure.ofParameter(estimate).text(estimate.value) }}
      </span>
    </p>
    <div class="cards">
      <ChartCard
        v-for="chart in only ? [only] : charts"
        :key="chart.id"
        :chart="chart"
        :origin="origin"
        :enlarged="chart === only"
        @update:enlarged="enlarged = $event ? chart.id : undefined"
      />
    </div>
  </section>
</template>

<style scoped>
.live {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.toolbar {
  flex-wrap: wrap;
  gap: 2px 14px;
}
.cards {
  display: grid;
  flex: 1;
  grid-auto-rows: minmax(200px, 1fr);
  grid-template-columns: repeat(auto-fit, minmax(40%, 1fr));
  gap: 1px;
  min-height: 0;
  overflow: hidden auto;
}
</style>
