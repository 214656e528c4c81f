<script setup lang="ts">
import { useProject } from '../stores/project'
import BeamSketch from './beam/BeamSketch.vue'
import SolidSketch from './solid/SolidSketch.vue'

const project = useProject()
</script>

<template>
  <BeamSketch v-if="project.document.model.kind === 'beam'" :problems="project.problems" />
  <SolidSketch v-else :problems="project.problems" />
</template>
