<script setup lang="ts">
import { computed, useId } from 'vue'
import { startsWith, type Path } from '../../../core/common/problems'
import { useProject } from '../../stores/project'
import FieldRow from '../../widgets/FieldRow.vue'

const { path } = defineProps<{ path: Path }>()
const project = useProject()
const id = useId()

const key = computed(() => String(path.at(-1)))
const problems = computed(() => project.problems.filter((problem) => startsWith(problem.path, path)))
</script>

<template>
  <FieldRow :id="id" :label="key" :path="path" :problems="problems">
    <button
      :id="id"
      class="button"
      :aria-label="`Remove ${key}`"
      @click="project.setAt(path, undefined, `Remove ${key}`)"
    >
      Remove
    </button>
  </FieldRow>
</template>
