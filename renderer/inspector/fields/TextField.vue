<script setup lang="ts">
import { useId } from 'vue'
import { fits } from '../../document/form'
import FieldRow from '../../widgets/FieldRow.vue'
import TextInput from '../../widgets/TextInput.vue'
import { useField, type FieldProps } from './field'

const props = defineProps<FieldProps & { wide?: boolean; multiline?: boolean }>()
const id = useId()
const { value, title, problems, write } = useField(props)

function commit(text: string): void {
  const typed = props.form.type === 'number' ? Number(text) : text
  if (!text && props.form.optional) write(undefined)
  else if (text && fits(props.form, typed)) write(typed)
}
</script>

<template>
  <FieldRow :id="id" :label="title" :path="path" :help="form.label.description" :problems="problems" :wide="wide" inset>
    <TextInput
      :id="id"
      class="spacer"
      :model-value="String(value ?? '')"
      :multiline="multiline"
      :placeholder="String(form.label.default ?? '')"
      @update:model-value="commit"
    />
  </FieldRow>
</template>
