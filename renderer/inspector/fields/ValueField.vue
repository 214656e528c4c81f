<script setup lang="ts">
import { computed } from 'vue'
import type { QuantityRule } from '../../../core/expr/schema'
import { isQuantity } from '../../document/formulas'
import { subjectOf } from '../../document/references'
import { useProject } from '../../stores/project'
import QuantityField from '../../widgets/QuantityField.vue'
import { useField, type FieldProps } from './field'
import PresetMenu from './PresetMenu.vue'

const props = defineProps<FieldProps & { compact?: boolean; unit?: string }>()
const project = useProject()
const { value, title, write } = useField(props)

const rule = computed((): QuantityRule => ({ quantity: 'any', ...props.form.label, title: title.value }))
/** A value that stands for a parameter is typed in that parameter's unit. */
const subjectUnit = computed(() => {
  const subject = rule.value.quantity === 'any' ? subjectOf(project.current, props.path) : undefined
  return project.scope.list.find(({ name }) => name === subject)?.unit
})
</script>

<template>
  <QuantityField
    :model-value="isQuantity(value) ? value : undefined"
    :rule="rule"
    :path="path"
    :unit="unit ?? subjectUnit"
    :optional="form.optional"
    :compact="compact"
    :plain="rule.quantity === 'any'"
    @update:model-value="write"
  >
    <PresetMenu :path="path" :title="title" />
    <slot />
  </QuantityField>
</template>
