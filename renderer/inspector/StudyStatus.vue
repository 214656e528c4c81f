<script setup lang="ts">
import { Download, Eye, Play, Square } from '@lucide/vue'
import { computed } from 'vue'
import { studyKindNamed } from '../../core/case'
import { describeNeed, memoryProblem, studyMemory } from '../../core/case/memory'
import { formatBytes } from '../../core/common/footprint'
import { formatNumber } from '../../core/expr/display'
import { isVademecumResult } from '../../core/vademecum'
import { useCommands } from '../stores/commands'
import { useHost } from '../stores/host'
import { useJobs } from '../stores/jobs'
import { placementOf, usePlacement } from '../stores/placement'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import ProblemNotes from '../widgets/ProblemNotes.vue'
import { studyStates } from '../widgets/study-states'
import StudyStateIcon from '../widgets/StudyStateIcon.vue'
import ConvergencePlot from './ConvergencePlot.vue'

const { name } = defineProps<{ name: string }>()
const project = useProject()
const results = useResults()
const commands = useCommands()
const jobs = useJobs()

const kindName = computed(() => String(project.valueAt(['studies', name, 'kind'])))
const kind = computed(() => studyKindNamed(kindName.value))
const state = computed(() => results.stateOf(name))
const stored = computed(() => results.stored.get(name))
const job = computed(() => results.jobOf(name))
const convergence = computed(() => {
  if (job.value) return job.value.convergence
  const result = stored.value?.result
  const found = result && isVademecumResult(result) ? result.details.vademecum.convergence : undefined
  return found && Array.from(found.modes, (modes, i) => [modes, found.residuals[i]] as const)
})
const host = useHost()
const placement = usePlacement()
const need = computed(() => studyMemory(project.settled, name, !!placementOf(placement.read()).slurm))
const remarks = computed(() => {
  const shortage = need.value && memoryProblem(need.value, name, host.memory)
  const others = results.remarksOn(name).filter(({ message }) => message !== shortage?.message)
  return shortage ? [shortage, ...others] : others
})
</script>

<template>
  <div class="status stack">
    <p v-if="kind" class="muted">{{ kind.summary }}</p>
    <p v-else>
      This version has no study of the kind “{{ kindName }}”. It is kept as it is when you save, but cannot be run.
    </p>
    <p v-if="kind" class="line">
      <StudyStateIcon :state="state" aria-hidden="true" />
      <span class="state">{{ studyStates[state].label }}</span>
      <span v-if="stored && state === 'current'" class="muted">solved in {{ formatNumber(stored.seconds, 2) }} s</span>
      <span v-else-if="state === 'outdated'" class="muted">its inputs have changed</span>
    </p>
    <ConvergencePlot v-if="convergence?.length" :points="convergence" />
    <p v-if="need" class="muted">
      Memory: {{ describeNeed(need)
      }}<template v-if="need.perWorker">, and {{ formatBytes(need.perWorker) }} for each further core</template>
    </p>
    <ProblemNotes :problems="remarks" />
    <div v-if="kind" class="line">
      <button class="button" @click="job ? jobs.cancel(job) : results.run(name)">
        <component :is="job ? Square : Play" />{{ job ? 'Stop' : 'Run' }}
      </button>
      <button v-if="stored" class="button" @click="results.show(name)"><Eye />Show</button>
      <button
        v-if="stored && isVademecumResult(stored.result)"
        class="button"
        @click="commands.run('file.exportVademecum')"
      >
        <Download />Export .vdm
      </button>
    </div>
  </div>
</template>

<style scoped>
.status {
  gap: 8px;
  margin-bottom: 6px;
  padding: 10px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--canvas);
}
.line {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px;
}
.state {
  font-weight: 560;
}
.state::first-letter {
  text-transform: uppercase;
}
</style>
