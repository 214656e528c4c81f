<script setup lang="ts">
import { computed, type Component } from 'vue'
import { useResults } from '../stores/results'
import EmptyState from '../widgets/EmptyState.vue'
import { useShown } from './shown'

/** `lack` says why a study that has run gives this view nothing. */
const { icon = undefined, lack } = defineProps<{ icon?: Component; lack: string }>()
const shown = useShown()
const results = useResults()

const message = computed((): { title: string; text: string; run?: string } => {
  const { study, result } = shown
  if (study !== undefined && results.jobOf(study))
    return { title: `Solving ${study}…`, text: 'You can go on working meanwhile.' }
  if (shown.solving) return { title: 'Solving this run…', text: 'A sweep keeps no shapes, so the run is solved again.' }
  if (result)
    return { title: result.converged ? 'No result in this view' : `${shown.name} failed`, text: result.failure ?? lack }
  if (study === undefined)
    return { title: 'No study yet', text: 'Add one under Studies in the model tree, and run it.' }
  const [remark] = results.remarksOn(study)
  if (remark) return { title: `${study} failed`, text: remark.message, run: study }
  return { title: `${study} has not been run`, text: 'Its results will appear here.', run: study }
})
</script>

<template>
  <EmptyState :title="message.title" :icon="icon">
    <p>{{ message.text }}</p>
    <button v-if="message.run" type="button" class="button" @click="results.run(message.run)">Solve it now</button>
  </EmptyState>
</template>
