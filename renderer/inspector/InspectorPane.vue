<script setup lang="ts">
import { ArrowLeft, Copy, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { formAt } from '../document/form'
import { hasName, isItem, isNamed, itemOf, pageOf } from '../document/items'
import { counted } from '../document/names'
import { pathKey, samePath } from '../document/paths'
import { iconOf, summaryOf } from '../document/summaries'
import { useCommands } from '../stores/commands'
import { useProject } from '../stores/project'
import { useSelection } from '../stores/selection'
import { groupsOf } from '../tree/rows'
import IconButton from '../widgets/IconButton.vue'
import ProblemNotes from '../widgets/ProblemNotes.vue'
import { commitTyping } from '../widgets/typing'
import { peersOfSelection } from './fields/field'
import GroupPage from './GroupPage.vue'
import ItemPage from './ItemPage.vue'
import NameField from './NameField.vue'
import ProjectPage from './ProjectPage.vue'
import StudyStatus from './StudyStatus.vue'

const project = useProject()
const selection = useSelection()
const commands = useCommands()

const path = computed(() => pageOf(project.document, selection.primary ?? []))
const form = computed(() => formAt(project.document, path.value))
const summary = computed(() => summaryOf(project.current, path.value))
const isGroup = computed(() => groupsOf(project.document).some((group) => samePath(group, path.value)))
/** Of an entry in an inner list. */
const owner = computed(() => {
  const isInner = path.value.length > itemOf(project.document, path.value).length
  return isInner ? pageOf(project.document, path.value.slice(0, -1)) : undefined
})
const problems = computed(() => project.problems.filter((problem) => samePath(problem.path, path.value)))
const peers = computed(() => peersOfSelection().length)

// A click in a picture moves no focus, so what was being typed is committed before its field goes.
selection.$onAction(() => document.activeElement?.closest('#inspector') && commitTyping())
</script>

<template>
  <aside id="inspector" aria-label="Inspector">
    <div class="toolbar">
      <IconButton
        v-if="owner"
        :icon="ArrowLeft"
        :label="`Back to ${summaryOf(project.current, owner).title}`"
        @click="selection.select(owner)"
      />
      <component :is="iconOf(project.current, path)" v-else class="muted icon" />
      <h2 class="ellipsis spacer">{{ path.length ? summary.title : 'Project' }}</h2>
      <template v-if="isItem(project.document, path)">
        <IconButton :icon="Copy" label="Duplicate" @click="commands.run('edit.duplicate')" />
        <IconButton :icon="Trash2" label="Delete" @click="commands.run('edit.delete')" />
      </template>
    </div>
    <div :key="pathKey(path)" class="page stack" :data-path="pathKey(path)" data-pane>
      <p v-if="selection.paths.length > 1" class="several">
        {{ counted(selection.paths.length, 'item') }} are selected. These are the values of the last{{
          peers
            ? `; a change applies to ${peers + 1 < selection.paths.length ? `the ${peers + 1} of its sort` : 'all'}.`
            : '.'
        }}
      </p>
      <StudyStatus v-if="isNamed(path) && path[0] === 'studies'" :name="path[1]" />
      <ProblemNotes :problems="problems" />
      <NameField v-if="hasName(project.document, path)" :path="path" />
      <ProjectPage v-if="!path.length" />
      <GroupPage v-else-if="isGroup" :path="path" />
      <ItemPage v-else-if="form" :form="form" :path="path" />
    </div>
  </aside>
</template>

<style scoped>
#inspector {
  display: flex;
  flex-direction: column;
}
.toolbar {
  padding: 0 6px;
}
.icon {
  margin: 0 3px 0 6px;
}
.page {
  position: relative;
  flex: 1;
  padding: 10px 6px 24px 12px;
  overflow: hidden auto;
}
/* A row after a group would seem to belong to it. */
.page > :deep(.group + :is(.field-row, details)) {
  margin-top: 4px;
  padding-top: 8px;
  border-top: 1px solid var(--border);
}
.several {
  margin-bottom: 4px;
  padding: 6px 8px;
  border-radius: var(--radius);
  background: var(--accent-soft);
}
</style>
