<script setup lang="ts">
import { computed } from 'vue'
import { variantOf, type FormOf } from '../../document/form'
import { seedOf } from '../../document/seeds'
import { useProject } from '../../stores/project'
import SelectField from '../../widgets/SelectField.vue'
import { useField, type FieldProps } from './field'

const props = defineProps<FieldProps<FormOf<'union'>> & { label: string }>()
const project = useProject()
const { value, write } = useField(props)

const chosen = computed({
  get: () => (value.value === undefined ? -1 : props.form.variants.indexOf(variantOf(props.form, value.value))),
  set: (i) => write(i < 0 ? undefined : seedOf(props.form.variants[i], project.current, props.path, value.value)),
})

const options = computed(() => [
  ...(props.form.optional ? [{ value: -1, label: 'None' }] : []),
  ...props.form.variants.flatMap(({ label }, i) =>
    label.title || i === chosen.value ? [{ value: i, label: label.title ?? 'Other' }] : [],
  ),
])
</script>

<template>
  <SelectField v-model="chosen" :label="label" :options="options" :title="form.variants[chosen]?.label.description" />
</template>
