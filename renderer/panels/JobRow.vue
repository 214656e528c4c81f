<script setup lang="ts">
import { ChartLine, X } from '@lucide/vue'
import { computed } from 'vue'
import { restated } from '../results/restating'
import { isWatchable, useJobs, whyFailed, type Job } from '../stores/jobs'
import { useProject } from '../stores/project'
import { useResults, type StudyState } from '../stores/results'
import { useSelection } from '../stores/selection'
import { useLayout } from '../stores/view'
import IconButton from '../widgets/IconButton.vue'
import StudyStateIcon from '../widgets/StudyStateIcon.vue'
import ResidualPlot from './ResidualPlot.vue'

const { job, now } = defineProps<{ job: Job; now: number }>()
const jobs = useJobs()
const project = useProject()
const results = useResults()

const failure = computed(() => job.end && whyFailed(job.end))
const status = computed((): [StudyState, string] => {
  if (!job.end) return job.progress ? ['running', job.progress.stage] : ['queued', 'Waiting']
  if (job.end.state === 'cancelled') return ['none', 'Cancelled']
  const count = job.end.state === 'done' ? job.end.count : undefined
  const reuse = count?.reused ? ` ${count.reused} of ${count.runs} runs were reused.` : ''
  return failure.value ? ['failed', failure.value + reuse] : ['current', reuse ? `Done.${reuse}` : 'Done']
})

const time = computed(() => {
  const seconds = Math.max((job.ended ?? now) - job.started, 0) / 1000
  return seconds < 60 ? `${seconds.toFixed(1)} s` : `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`
})

function goToStudy(): void {
  if (!results.names.includes(job.study)) return
  useSelection().select(['studies', job.study])
  results.show(job.study)
}

function watchIt(): void {
  goToStudy()
  useLayout().tab = 'charts'
}
</script>

<template>
  <li class="job">
    <StudyStateIcon :state="status[0]" :aria-label="status[0] === 'current' ? 'done' : status[0]" />
    <button class="name ellipsis" @click="goToStudy">{{ job.study }}{{ job.set ? ', one point' : '' }}</button>
    <span class="spacer selectable" :class="failure ? 'failure' : 'muted ellipsis'">{{
      restated(status[1], project.units)
    }}</span>
    <ResidualPlot
      v-if="job.residuals.length && status[0] !== 'current'"
      :residuals="job.residuals.map(({ value }) => value)"
    />
    <IconButton v-if="isWatchable(job)" :icon="ChartLine" :label="`Watch ${job.study} converge`" @click="watchIt" />
    <progress
      v-if="!job.end && job.progress?.fraction !== undefined"
      :value="job.progress.fraction"
      :aria-label="`Progress of ${job.study}`"
    />
    <span class="time muted">{{ time }}</span>
    <IconButton v-if="!job.end" :icon="X" :label="`Cancel ${job.study}`" @click="jobs.cancel(job)" />
  </li>
</template>

<style scoped>
.job {
  --control: 20px;
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 24px;
  padding: 2px 8px 2px 10px;
}
.name {
  flex: none;
  max-width: 30%;
  font-weight: 560;
}
.name:hover {
  text-decoration: underline;
}
.failure {
  color: var(--error);
  overflow-wrap: anywhere;
}
.time {
  flex: none;
  min-width: 40px;
  text-align: right;
}
progress {
  flex: none;
  width: 80px;
  height: 4px;
  appearance: none;
}
progress::-webkit-progress-bar {
  background: var(--border);
}
progress::-webkit-progress-value {
  background: var(--accent);
}
</style>
