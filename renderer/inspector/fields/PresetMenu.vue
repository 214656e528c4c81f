<script setup lang="ts">
import { BookOpen } from '@lucide/vue'
import { computed } from 'vue'
import type { Path } from '../../../core/common/problems'
import type { QuantityKind } from '../../../core/expr/kinds'
import { editContext } from '../../document/quantities'
import { useProject } from '../../stores/project'
import DropdownMenu from '../../widgets/DropdownMenu.vue'
import IconButton from '../../widgets/IconButton.vue'
import { writeField } from './field'

const { path, kind } = defineProps<{ path: Path; title: string; kind?: QuantityKind }>()
const project = useProject()

const entries = computed(() =>
  (path[0] === 'model' ? project.kind.presets(path, kind, project.document.model) : []).map(
    ({ label, detail, make }) => ({
      label,
      detail,
      run: () =>
        writeField(path, `Choose ${label.toLowerCase()}`, (draft) => make(editContext(project.current, draft))),
    }),
  ),
)
</script>

<template>
  <DropdownMenu v-if="entries.length" :entries="entries">
    <IconButton :icon="BookOpen" :label="`Presets for ${title}`" />
  </DropdownMenu>
</template>
