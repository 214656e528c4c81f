<script setup lang="ts">
import { computed } from 'vue'
import { formatProblem, ProblemList } from '../../core/common/problems'
import { counted } from '../document/names'
import { placeOf } from '../document/summaries'
import { reveal } from '../inspector/reveal'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import OfferButton from '../widgets/OfferButton.vue'
import SeverityIcon from '../widgets/SeverityIcon.vue'
import BottomPanel from './BottomPanel.vue'

const mostShown = 200
const project = useProject()
const results = useResults()

const problems = computed(() => {
  // A result repeats the warnings of the case that it was solved from.
  const stated = new Set(project.problems.map(formatProblem))
  const remarks = results.names.flatMap(results.remarksOn).filter(({ message }) => !stated.has(message))
  const list = new ProblemList()
  for (const problem of [...project.problems, ...remarks]) list.add(problem)
  return [...list.errors, ...list.problems.filter(({ severity }) => severity === 'warning')]
})

const count = computed(() =>
  ['error', 'warning']
    .map((noun) => [noun, problems.value.filter(({ severity }) => severity === noun).length] as const)
    .flatMap(([noun, size]) => (size ? [counted(size, noun)] : []))
    .join(', '),
)
</script>

<template>
  <BottomPanel title="Problems" :count="count" :vacancy="problems.length ? '' : 'None.'">
    <li
      v-for="({ severity, path, message, offer }, i) in problems.slice(0, mostShown)"
      :key="i"
      :class="{ offered: offer }"
    >
      <button class="prose" @click="reveal(path)">
        <SeverityIcon :severity="severity" />
        <span
          ><strong>{{ placeOf(project.current, path) }}</strong> {{ message }}</span
        >
      </button>
      <OfferButton v-if="offer" :problem="{ path, offer }" />
    </li>
  </BottomPanel>
</template>

<style scoped>
.offered {
  display: flex;
  align-items: flex-start;
  gap: 8px;
  padding-right: 8px;
}
button.prose {
  display: flex;
  gap: 8px;
  width: 100%;
  padding: 4px 10px;
  overflow-wrap: anywhere;
  text-align: left;
}
button.prose:hover {
  background: var(--hover);
}
strong {
  margin-right: 4px;
  font-weight: 560;
}
</style>
