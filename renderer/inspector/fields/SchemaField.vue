<script setup lang="ts">
import type { Component } from 'vue'
import type { Form } from '../../document/form'
import { namesFor } from '../../document/references'
import { useProject } from '../../stores/project'
import ChecklistField from './ChecklistField.vue'
import ChoiceField from './ChoiceField.vue'
import type { FieldProps } from './field'
import FileField from './FileField.vue'
import GroupField from './GroupField.vue'
import ListField from './ListField.vue'
import RecordField from './RecordField.vue'
import RequirementsField from './RequirementsField.vue'
import TextField from './TextField.vue'
import UnionField from './UnionField.vue'
import ValueField from './ValueField.vue'

const props = defineProps<FieldProps>()
const project = useProject()

function componentFor(form: Form): Component | undefined {
  const { refersTo } = form.label
  switch (form.type) {
    case 'quantity':
      return ValueField
    case 'text':
      // The columns of a file that is yet to be written can only be typed.
      if (refersTo === 'column' && !namesFor(project.settled, refersTo, props.path).length) return TextField
      return refersTo === 'file' ? FileField : refersTo ? ChoiceField : TextField
    case 'number':
      return TextField
    case 'choice':
    case 'boolean':
      return ChoiceField
    case 'object':
    case 'tuple':
      return GroupField
    case 'union':
      return UnionField
    case 'list':
      if (props.path.at(-1) === 'requirements') return RequirementsField
      return (refersTo ?? form.item.label.refersTo) ? ChecklistField : ListField
    case 'record':
      return RecordField
    case 'opaque':
      return undefined
  }
}
</script>

<template>
  <component :is="componentFor(form)" v-if="componentFor(form)" :form="form" :path="path" />
</template>
