<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed } from 'vue'
import type { Path } from '../../core/common/problems'
import { additionsTo } from '../commands/additions'
import { useProject } from '../stores/project'
import { itemsOf } from '../tree/rows'
import PagedRows from '../widgets/PagedRows.vue'
import FieldGroup from './fields/FieldGroup.vue'
import ItemLink from './ItemLink.vue'
import ParameterTable from './ParameterTable.vue'

const { path } = defineProps<{ path: Path }>()
const project = useProject()
const items = computed(() => itemsOf(project.document, path))

const purposes: Record<string, string | undefined> = {
  parameters: 'Any formula may name a parameter. A vademecum covers those that have a range.',
  functions: 'A curve through points or from a table, which formulas call by its name: f(t).',
  data: 'Tables of numbers, for functions to read.',
  probes: 'The places whose values the studies report.',
}
</script>

<template>
  <p v-if="purposes[path[0]]" class="muted purpose">{{ purposes[path[0]] }}</p>
  <ParameterTable v-if="path[0] === 'parameters' && items.length" :names="items.map(([, name]) => String(name))" />
  <PagedRows v-else v-slot="{ index }" :count="items.length"><ItemLink :path="items[index]" /></PagedRows>
  <FieldGroup title="Add">
    <div class="additions">
      <button
        v-for="{ label, detail, run } in additionsTo(path)"
        :key="label"
        class="button"
        :title="detail"
        @click="run?.()"
      >
        <Plus class="muted" />{{ label }}
      </button>
    </div>
  </FieldGroup>
</template>

<style scoped>
.purpose {
  margin-bottom: 4px;
}
.additions {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}
.button {
  padding-left: 6px;
}
</style>
