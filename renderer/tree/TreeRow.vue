<script setup lang="ts">
import { ChevronDown, ChevronRight, Play } from '@lucide/vue'
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import type { Problem } from '../../core/common/problems'
import { iconOf } from '../document/summaries'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import IconButton from '../widgets/IconButton.vue'
import SeverityIcon from '../widgets/SeverityIcon.vue'
import StudyStateIcon from '../widgets/StudyStateIcon.vue'
import AddButton from './AddButton.vue'
import type { Row } from './rows'

const { row } = defineProps<{ row: Row; selected: boolean; renaming: boolean; problem?: Problem }>()
const emit = defineEmits<{ fold: []; renamed: [name?: string] }>()

const project = useProject()
const results = useResults()
const study = computed(() => (row.role === 'item' && row.path[0] === 'studies' ? String(row.path[1]) : undefined))

const nameInput = useTemplateRef('nameInput')
watchPostEffect(() => {
  nameInput.value?.focus()
  nameInput.value?.select()
})
</script>

<template>
  <div
    class="row"
    :class="[row.role, { vacant: row.size === 0, active: study !== undefined && study === results.activeStudy }]"
    role="treeitem"
    :aria-label="row.detail ? `${row.title}, ${row.detail}` : row.title"
    :aria-level="row.role === 'item' ? 2 : 1"
    :aria-expanded="row.expanded"
    :aria-selected="selected"
  >
    <span class="twisty muted" @click.stop="emit('fold')" @dblclick.stop>
      <component :is="row.expanded ? ChevronDown : ChevronRight" v-if="row.expanded !== undefined" />
    </span>
    <StudyStateIcon v-if="study !== undefined" :state="results.stateOf(study)" />
    <component :is="iconOf(project.current, row.path)" v-else-if="row.role !== 'item'" class="muted" />
    <input
      v-if="renaming"
      ref="nameInput"
      class="input spacer"
      aria-label="New name"
      spellcheck="false"
      :value="row.title"
      @keydown.enter="nameInput?.blur()"
      @keydown.esc="emit('renamed')"
      @blur="emit('renamed', nameInput?.value.trim())"
      @click.stop
      @dblclick.stop
    />
    <template v-else>
      <span class="title ellipsis">{{ row.title }}</span>
      <span class="detail muted ellipsis">{{ row.expanded === false ? row.size : row.detail }}</span>
      <SeverityIcon v-if="problem" :severity="problem.severity" />
      <span class="action" @click.stop @dblclick.stop>
        <AddButton v-if="row.role === 'group'" :group="row.path" :title="row.title" tabindex="-1" />
        <IconButton
          v-else-if="study !== undefined"
          :icon="Play"
          :label="`Solve ${study}`"
          tabindex="-1"
          @click="results.run(study)"
        />
      </span>
    </template>
  </div>
</template>

<style scoped>
.row {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 22px;
  padding: 0 4px 0 2px;
}
.row:hover {
  background: var(--hover);
}
.row[aria-selected='true'] {
  background: var(--accent-soft);
}
.twisty {
  display: flex;
  flex: none;
  align-items: center;
  width: 16px;
  height: 100%;
  margin-right: -4px;
  padding-left: 2px;
}
.twisty .lucide {
  width: 12px;
}
.item .twisty {
  width: 36px;
}
.title {
  flex: 0 1 auto;
}
:is(.group, .single) .title,
.active .title {
  font-weight: 560;
}
.vacant .title {
  color: var(--text-muted);
  font-weight: 400;
}
.detail {
  flex: 1 1 0;
  font-size: 11px;
}
.input {
  height: 20px;
}
.action {
  --control: 22px;
  display: flex;
}
.item:not(:hover, [aria-selected='true']) .action {
  display: none;
}
</style>
