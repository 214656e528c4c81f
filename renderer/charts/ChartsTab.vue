<script setup lang="ts">
import { computed } from 'vue'
import ResultFrame from '../results/ResultFrame.vue'
import { useShown } from '../results/shown'
import LiveFit from '../results/views/identify/LiveFit.vue'
import { useResults } from '../stores/results'
import ChartPanel from './ChartPanel.vue'

const shown = useShown()
const results = useResults()
const job = computed(() => (shown.study === undefined ? undefined : results.jobOf(shown.study)))
</script>

<template>
  <LiveFit v-if="job?.fit" :fit="job.fit" :stage="job.progress?.stage ?? ''" />
  <ResultFrame v-else><ChartPanel /></ResultFrame>
</template>
