<script setup lang="ts">
import { computed } from 'vue'
import { ProblemList } from '../../core/common/problems'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import BeamSketch from './beam/BeamSketch.vue'
import EquationsSheet from './equations/EquationsSheet.vue'
import SolidSketch from './solid/SolidSketch.vue'
import WallSketch from './wall/WallSketch.vue'

const project = useProject()
const results = useResults()

/** Some faults show only in a solve, such as a load that pulls a body off its contact. */
const problems = computed(() => {
  const list = new ProblemList()
  for (const problem of [...project.problems, ...results.names.flatMap(results.remarksOn)]) list.add(problem)
  return list.problems
})
</script>

<template>
  <BeamSketch v-if="project.document.model.kind === 'beam'" :problems="project.problems" />
  <EquationsSheet v-else-if="project.document.model.kind === 'equations'" :model="project.document.model" />
  <WallSketch v-else-if="project.kind.id === 'wall'" :problems="problems" />
  <SolidSketch v-else-if="project.kind.id === 'thermalBody'" :problems="problems" thermal />
  <SolidSketch v-else :problems="problems" />
</template>
