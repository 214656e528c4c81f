<script setup lang="ts">
import { BadgeCheck } from '@lucide/vue'
import { computed } from 'vue'
import type { Subject } from '../results/view'
import { useJobs } from '../stores/jobs'
import { explorationOf, solvedKey } from './exploration'
import { sourceOf, verify } from './verify'

const { subject } = defineProps<{ subject: Subject }>()
const jobs = useJobs()
const exploration = computed(() => explorationOf(subject))
const source = computed(() => sourceOf(exploration.value.vademecum))
const job = computed(() =>
  jobs.list.find(({ study, set, end }) => study === exploration.value.vademecum.study && set && !end),
)
const check = computed(() => exploration.value.checkHere(subject.choices))
const showsSolved = computed(() => subject.choices.get(solvedKey) === true)

function press(): void {
  if (job.value) jobs.cancel(job.value)
  else if (typeof source.value !== 'string')
    void verify(exploration.value, source.value, exploration.value.point(subject.choices))
}
</script>

<template>
  <button
    v-if="check?.result.fields.displacement"
    type="button"
    class="button quiet"
    :aria-pressed="showsSolved"
    @click="subject.choices.set(solvedKey, !showsSolved)"
  >
    True solve in 3D
  </button>
  <button
    type="button"
    class="button"
    :disabled="typeof source === 'string' && !job"
    :title="typeof source === 'string' ? source : 'Run the true solve at the sliders, and compare'"
    @click="press"
  >
    <BadgeCheck aria-hidden="true" /> {{ job ? 'Stop verifying' : 'Verify here' }}
  </button>
</template>
