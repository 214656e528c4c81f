<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Chart, Origin } from './chart'
import ChartCard from './ChartCard.vue'

/** `height` is a chart's least, in pixels. The slot holds further cards, which also give way to an enlarged chart. */
const { charts, origin, height = 236 } = defineProps<{ charts: readonly Chart[]; origin?: Origin; height?: number }>()
const enlarged = ref<string>()
const only = computed(() => charts.find(({ id }) => id === enlarged.value))
</script>

<template>
  <div class="cards" :class="{ few: only || charts.length < 3 }" :style="{ gridAutoRows: `minmax(${height}px, 1fr)` }">
    <ChartCard
      v-for="chart in only ? [only] : charts"
      :key="chart.id"
      :chart="chart"
      :origin="origin"
      :enlarged="chart === only"
      @update:enlarged="enlarged = $event ? chart.id : undefined"
    />
    <slot v-if="!only" />
  </div>
</template>

<style scoped>
.cards {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, max(340px, 34%)), 1fr));
  gap: 1px;
  min-height: 0;
  overflow: hidden auto;
}

.cards.few {
  grid-template-columns: 1fr;
}

.cards > :deep(:last-child:nth-child(odd)) {
  grid-column: 1 / -1;
}
</style>
