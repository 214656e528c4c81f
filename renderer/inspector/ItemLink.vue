<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { computed } from 'vue'
import { startsWith, type Path } from '../../core/common/problems'
import { summaryOf } from '../document/summaries'
import { useProject } from '../stores/project'
import SeverityIcon from '../widgets/SeverityIcon.vue'
import { reveal } from './reveal'

const { path } = defineProps<{ path: Path }>()
const project = useProject()
const summary = computed(() => summaryOf(project.current, path))
const problem = computed(() => project.problems.find((other) => startsWith(other.path, path)))
</script>

<template>
  <button class="link" @click="reveal(path)">
    <span class="ellipsis">{{ summary.title }}</span>
    <span class="muted spacer ellipsis">{{ summary.detail }}</span>
    <SeverityIcon v-if="problem" :severity="problem.severity" />
    <ChevronRight class="muted" />
  </button>
</template>

<style scoped>
.link {
  display: flex;
  align-items: center;
  gap: 8px;
  min-width: 0;
  height: var(--control);
  padding: 0 4px 0 6px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  text-align: left;
}
.link:hover {
  background: var(--hover);
}
</style>
