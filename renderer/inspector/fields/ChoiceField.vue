<script setup lang="ts">
import { computed, useId } from 'vue'
import { namesFor } from '../../document/references'
import { choiceLabel } from '../../document/form'
import { useProject } from '../../stores/project'
import FieldRow from '../../widgets/FieldRow.vue'
import type { Option } from '../../widgets/options'
import SelectField from '../../widgets/SelectField.vue'
import { useField, type FieldProps } from './field'

/** `names` are offered in place of those that the form refers to. */
const props = defineProps<FieldProps & { names?: readonly string[] }>()
const project = useProject()
const id = useId()
const { value, title, problems, write } = useField(props)

const labelOf = (choice: unknown): string =>
  choiceLabel(String(choice), { ...project.kind.choices, ...props.form.label.choices })

const chosen = computed({ get: () => value.value ?? props.form.label.default, set: write })

const options = computed(() => {
  const { form, path, names } = props
  const offered: Option<unknown>[] =
    form.type === 'choice'
      ? form.values.map((choice) => ({ value: choice, label: labelOf(choice) }))
      : (names ?? namesFor(project.current, form.label.refersTo, path)).map((name) => ({ value: name, label: name }))
  if (form.optional && form.label.default === undefined) offered.unshift({ value: undefined, label: '—' })
  const isKnown = offered.some((option) => option.value === chosen.value)
  return isKnown ? offered : [{ value: chosen.value, label: String(chosen.value || 'Choose…') }, ...offered]
})
</script>

<template>
  <FieldRow :id="id" :label="title" :path="path" :help="form.label.description" :problems="problems" inset>
    <input v-if="form.type === 'boolean'" :id="id" v-model="chosen" type="checkbox" />
    <SelectField v-else :id="id" v-model="chosen" class="spacer" :label="title" :options="options" />
  </FieldRow>
</template>

<style scoped>
input {
  margin: 0;
}
</style>
