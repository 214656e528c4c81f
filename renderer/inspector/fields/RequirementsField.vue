<script setup lang="ts">
import { ChevronRight, Minus } from '@lucide/vue'
import { computed } from 'vue'
import type { FormOf } from '../../document/form'
import type { Requirement } from '../../document/requirements'
import IconButton from '../../widgets/IconButton.vue'
import { reveal } from '../reveal'
import { useField, type FieldProps } from './field'
import FieldGroup from './FieldGroup.vue'
import RequirementRow from './RequirementRow.vue'

const props = defineProps<FieldProps<FormOf<'list'>>>()
const { value, title, problems, write } = useField(props)
const requirements = computed((): Requirement[] => (Array.isArray(value.value) ? value.value : []))

function put(i: number, requirement?: Requirement): void {
  const all = requirements.value.toSpliced(i, 1, ...(requirement ? [requirement] : []))
  write(all.length ? all : undefined)
}
</script>

<template>
  <FieldGroup :title="title" :path="path" :help="form.label.description" :problems="problems" :vacant="!value">
    <RequirementRow
      v-for="(requirement, i) in requirements"
      :key="i"
      :path="[...path, i]"
      :label="`Requirement ${i + 1}`"
      :requirement="requirement"
      @write="put(i, $event)"
    >
      <IconButton :icon="ChevronRight" :label="`Open requirement ${i + 1}`" @click="reveal([...path, i])" />
      <IconButton :icon="Minus" :label="`Remove requirement ${i + 1}`" @click="put(i)" />
    </RequirementRow>
    <RequirementRow
      :path="[...path, requirements.length]"
      label="New requirement"
      @write="put(requirements.length, $event)"
    />
  </FieldGroup>
</template>
