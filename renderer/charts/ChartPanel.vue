<script setup lang="ts">
import { ChartLine } from '@lucide/vue'
import { computed, defineAsyncComponent, ref } from 'vue'
import NoResult from '../results/NoResult.vue'
import { useShown } from '../results/shown'
import { chosen } from '../results/view'
import SelectField from '../widgets/SelectField.vue'
import ChartCard from './ChartCard.vue'

const shown = useShown()
const enlarged = ref<string>()
const selectors = computed(() => (shown.subject && shown.view?.selectors?.(shown.subject)) ?? [])
const loader = computed(() => shown.subject && shown.view?.panel?.(shown.subject))
const panel = computed(() => loader.value && defineAsyncComponent(loader.value))
const only = computed(() => shown.charts.find(({ id }) => id === enlarged.value))
const charts = computed(() => (only.value ? [only.value] : shown.charts))
</script>

<template>
  <section class="chart-panel" aria-label="Charts">
    <div v-if="shown.subject && selectors.length" class="toolbar">
      <label v-for="selector in selectors" :key="selector.key">
        <span class="muted ellipsis">{{ selector.label }}</span>
        <SelectField
          :label="selector.label"
          :options="selector.options"
          :model-value="chosen(selector, shown.subject.choices)"
          @update:model-value="shown.subject.choices.set(selector.key, $event)"
        />
      </label>
    </div>
    <component :is="panel" v-if="panel" :subject="shown.subject" />
    <div
      v-if="charts.length"
      class="cards"
      :class="{ few: charts.length < 3 }"
      :style="shown.view?.chartHeight ? { gridAutoRows: `minmax(${shown.view.chartHeight}px, 1fr)` } : undefined"
    >
      <ChartCard
        v-for="chart in charts"
        :key="chart.id"
        :chart="chart"
        :enlarged="chart === only"
        @update:enlarged="enlarged = $event ? chart.id : undefined"
      />
    </div>
    <NoResult v-else :icon="ChartLine" lack="This result has no curves. Its numbers are in the Table tab." />
  </section>
</template>

<style scoped>
.chart-panel {
  display: flex;
  flex-direction: column;
}

.toolbar {
  flex-wrap: wrap;
  gap: 3px 12px;
  padding-block: 3px;
}

label {
  display: flex;
  align-items: center;
  gap: 6px;
  max-width: 260px;
}

.cards {
  display: grid;
  flex: 1;
  grid-auto-rows: minmax(236px, 1fr);
  grid-template-columns: repeat(auto-fit, minmax(min(100%, max(360px, 34%)), 1fr));
  gap: 1px;
  min-height: 0;
  overflow: hidden auto;
}

.cards.few {
  grid-template-columns: 1fr;
}

.cards > :last-child:nth-child(odd) {
  grid-column: 1 / -1;
}
</style>
