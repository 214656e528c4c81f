<script setup lang="ts">
import { computed } from 'vue'
import { ruleCompleter } from '../../../core/case'
import { isQuantity } from '../../document/formulas'
import { impliedUnit } from '../../document/references'
import { useProject } from '../../stores/project'
import QuantityField from '../../widgets/QuantityField.vue'
import { useField, type FieldProps } from './field'
import PresetMenu from './PresetMenu.vue'

const props = defineProps<FieldProps & { compact?: boolean }>()
const project = useProject()
const { value, title, write } = useField(props)

const rule = computed(() =>
  ruleCompleter(project.document)({ quantity: 'any', ...props.form.label, title: title.value }),
)
const unit = computed(() => (rule.value.quantity === 'any' ? impliedUnit(project.current, props.path) : undefined))
</script>

<template>
  <QuantityField
    :model-value="isQuantity(value) ? value : undefined"
    :rule="rule"
    :path="path"
    :unit="unit"
    :optional="form.optional"
    :compact="compact"
    :plain="rule.quantity === 'any'"
    @update:model-value="write"
  >
    <PresetMenu :path="path" :kind="rule.quantity" :title="title" />
    <slot />
  </QuantityField>
</template>
