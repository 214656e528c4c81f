<script setup lang="ts">
import { computed } from 'vue'
import ResultFrame from '../results/ResultFrame.vue'
import { useShown } from '../results/shown'
import { isWatchable } from '../stores/jobs'
import { useResults } from '../stores/results'
import ChartPanel from './ChartPanel.vue'
import RunningCharts from './RunningCharts.vue'

const shown = useShown()
const results = useResults()
const job = computed(() => (shown.study === undefined ? undefined : results.jobOf(shown.study)))
</script>

<template>
  <RunningCharts v-if="job && isWatchable(job)" :job="job" />
  <ResultFrame v-else><ChartPanel /></ResultFrame>
</template>
