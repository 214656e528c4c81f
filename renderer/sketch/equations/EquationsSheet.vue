<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed, nextTick, useTemplateRef, watch } from 'vue'
import type { EquationsDescription } from '../../../core/models/equations/schema'
import { additionsTo } from '../../commands/additions'
import { pathKey } from '../../document/paths'
import { summaryOf } from '../../document/summaries'
import { useProject } from '../../stores/project'
import { useSelection } from '../../stores/selection'
import PagedRows from '../../widgets/PagedRows.vue'
import EquationRow from './EquationRow.vue'
import { linesOf } from './lines'

const { model } = defineProps<{ model: EquationsDescription }>()
const project = useProject()
const selection = useSelection()
const sheet = useTemplateRef('sheet')

const sections = computed(() => {
  const all = linesOf(model)
  return project.kind.groups
    .map(({ key }) => ({
      key,
      title: summaryOf(project.current, ['model', key]).title,
      lines: all.filter(({ group }) => group === key),
    }))
    .filter(({ lines }) => lines.length)
})
const additions = computed(() => project.kind.groups.flatMap(({ key }) => additionsTo(['model', key])))

async function selectedLine(): Promise<HTMLElement | undefined> {
  await nextTick()
  const lines = sheet.value?.querySelectorAll<HTMLElement>('[data-line]') ?? []
  return [...lines].find(({ dataset }) => dataset.line === pathKey(selection.primary ?? []))
}

async function add(run?: () => unknown): Promise<void> {
  run?.()
  const field = (await selectedLine())?.querySelector('input')
  field?.focus()
  field?.select()
}

watch(
  () => pathKey(selection.primary ?? []),
  async () => (await selectedLine())?.scrollIntoView({ block: 'nearest' }),
)
</script>

<template>
  <div class="equations">
    <div class="toolbar" role="toolbar" aria-label="Add to the equations">
      <button v-for="{ label, run } in additions" :key="label" class="button quiet" @click="add(run)">
        <Plus class="muted" />{{ label }}
      </button>
    </div>
    <div ref="sheet" class="sheet">
      <section v-for="{ key, title, lines } in sections" :key="key" :aria-label="title">
        <h2 class="caption">{{ title }}</h2>
        <PagedRows v-slot="{ index }" :count="lines.length"><EquationRow :line="lines[index]" /></PagedRows>
      </section>
      <p v-if="!sections.length" class="muted">Add a state and type its rate, or an output and its formula.</p>
    </div>
  </div>
</template>

<style scoped>
.equations {
  display: flex;
  flex-direction: column;
}

.toolbar {
  flex-wrap: wrap;
}

.sheet {
  flex: 1;
  padding: 0 12px 24px;
  overflow: hidden auto;
}

section {
  max-width: 1000px;
}

h2,
p {
  margin: 14px 0 2px 12px;
}
</style>
