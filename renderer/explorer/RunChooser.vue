<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed } from 'vue'
import { pointText } from '../results/measure'
import type { Subject } from '../results/view'
import { chosenRun, sweepOf } from '../results/views/sweep'
import { openRun, runTrouble } from '../results/views/sweepRuns'
import IconButton from '../widgets/IconButton.vue'

const { subject } = defineProps<{ subject: Subject }>()
const sweep = computed(() => sweepOf(subject))
const run = computed(() => chosenRun(subject) ?? -1)
const current = computed(() => sweep.value.runs[run.value])
</script>

<template>
  <div>
    <IconButton :icon="ChevronLeft" label="Previous run" :disabled="run <= 0" @click="openRun(subject, run - 1)" />
    <IconButton
      :icon="ChevronRight"
      label="Next run"
      :disabled="run + 1 >= sweep.runs.length"
      @click="openRun(subject, run + 1)"
    />
    <template v-if="current">
      <strong>Run {{ run + 1 }} of {{ sweep.runs.length }}</strong>
      <span>{{ pointText(sweep.parameters, current.point) }}</span>
      <span class="trouble">{{ runTrouble(current) }}</span>
    </template>
    <span v-else class="muted">{{ sweep.runs.length }} runs. Click a point in a chart to open that run in 3D.</span>
  </div>
</template>

<style scoped>
.trouble {
  color: var(--error);
}
</style>
