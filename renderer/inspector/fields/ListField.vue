<script setup lang="ts">
import type { FormOf } from '../../document/form'
import { useField, type FieldProps } from './field'
import FieldGroup from './FieldGroup.vue'
import ListEntries from './ListEntries.vue'

const props = defineProps<FieldProps<FormOf<'list'>>>()
const { value, title, problems } = useField(props)
</script>

<template>
  <FieldGroup :title="title" :path="path" :help="form.label.description" :problems="problems" :vacant="!value">
    <ListEntries :form="form" :path="path" />
  </FieldGroup>
</template>
