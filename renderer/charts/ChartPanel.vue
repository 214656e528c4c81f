<script setup lang="ts">
import { ChartLine } from '@lucide/vue'
import { computed, defineAsyncComponent } from 'vue'
import NoResult from '../results/NoResult.vue'
import { useShown } from '../results/shown'
import { chosen } from '../results/view'
import SelectField from '../widgets/SelectField.vue'
import ChartGrid from './ChartGrid.vue'
import { computedInTurn } from './turns'

const shown = useShown()
const selectors = computed(() => (shown.subject && shown.view?.selectors?.(shown.subject)) ?? [])
const loader = computed(() => shown.subject && shown.view?.panel?.(shown.subject))
const panel = computed(() => loader.value && defineAsyncComponent(loader.value))
const charts = computedInTurn(() => shown.charts)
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
    <ChartGrid v-if="charts.length" :charts="charts" :height="shown.view?.chartHeight" />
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
</style>
