<script setup lang="ts">
import { computed } from 'vue'
import { startsWith } from '../../../core/common/problems'
import { formatInUnit } from '../../../core/expr/display'
import type { FormOf } from '../../document/form'
import { typeset } from '../../document/formulas'
import { namesFor } from '../../document/references'
import { useProject } from '../../stores/project'
import { useField, type FieldProps } from './field'
import FieldGroup from './FieldGroup.vue'

const props = defineProps<FieldProps<FormOf<'list'>>>()
const project = useProject()
const { value, title, write } = useField(props)

const target = computed(() => props.form.label.refersTo ?? props.form.item.label.refersTo)
const checked = computed({
  get: (): string[] => (Array.isArray(value.value) ? value.value : []),
  set: (names) => write(names.length || !props.form.optional ? names : undefined),
})
const names = computed(() => [...new Set([...namesFor(project.settled, target.value, props.path), ...checked.value])])
const problems = computed(() => project.problems.filter(({ path }) => startsWith(path, props.path)))

function detailOf(name: string): string {
  const parameter = target.value === 'parameter' && project.scope.list.find((other) => other.name === name)
  return parameter
    ? (parameter.range?.map((end) => formatInUnit(end, parameter.unit, 4)).join(' to ') ?? 'no range')
    : ''
}
</script>

<template>
  <FieldGroup :title="title" :path="path" :help="form.label.description" :problems="problems">
    <template #actions
      ><span v-if="form.optional && !checked.length" class="muted">all, unless some are ticked</span></template
    >
    <label v-for="name in names" :key="name">
      <input v-model="checked" type="checkbox" :value="name" :aria-label="name" />
      <span class="spacer ellipsis">{{ name }}</span>
      <span class="muted">{{ typeset(detailOf(name)) }}</span>
    </label>
    <p v-if="!names.length" class="muted">There is no {{ target }} to choose yet.</p>
  </FieldGroup>
</template>

<style scoped>
label {
  display: flex;
  align-items: center;
  gap: 8px;
  height: 20px;
}
input {
  margin: 0;
}
</style>
