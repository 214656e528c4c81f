<script setup lang="ts">
import { computed } from 'vue'
import { entryOf } from '../../core/case'
import { parameterSchema } from '../../core/case/schema'
import { formOf } from '../document/form'
import { plainLiteral } from '../document/formulas'
import { impliedUnit } from '../document/references'
import { useProject } from '../stores/project'
import { inUnit } from '../widgets/quantity-text'
import FormBody from './fields/FormBody.vue'
import SchemaField from './fields/SchemaField.vue'
import UnitField from './UnitField.vue'

const { name } = defineProps<{ name: string }>()
const project = useProject()

const unit = computed(() => impliedUnit(project.current, ['parameters', name]))
const isNumber = computed(() => plainLiteral(entryOf(project.document.parameters, name)?.value))

function changeUnit(to: string): void {
  project.edit(`Change the unit of ${name}`, (draft) => {
    const parameter = entryOf(draft.parameters, name)
    if (parameter) parameter.value = inUnit(parameter.value, unit.value, to)
    parameter?.range?.forEach((end, i, ends) => (ends[i] = inUnit(end, unit.value, to)))
  })
}
</script>

<template>
  <SchemaField :form="formOf(parameterSchema.shape.value)" :path="['parameters', name, 'value']" />
  <UnitField v-if="isNumber" label="Unit" :unit="unit" @change="changeUnit" />
  <FormBody :form="formOf(parameterSchema)" :path="['parameters', name]" :omit="['value']" />
</template>
