<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue'
import { computed } from 'vue'
import { isCompound, type FormOf } from '../../document/form'
import { seedOf } from '../../document/seeds'
import { useProject } from '../../stores/project'
import { useSelection } from '../../stores/selection'
import IconButton from '../../widgets/IconButton.vue'
import PagedRows from '../../widgets/PagedRows.vue'
import ItemLink from '../ItemLink.vue'
import { useField, type FieldProps } from './field'
import SchemaField from './SchemaField.vue'
import ValueField from './ValueField.vue'

const props = defineProps<FieldProps<FormOf<'list'>>>()
const project = useProject()
const selection = useSelection()
const { value, write } = useField(props)

const entries = computed((): unknown[] => (Array.isArray(value.value) ? value.value : []))
const noun = computed(() => props.form.item.label.title ?? 'Entry')
const formOfEntry = (i: number): FieldProps['form'] => ({
  ...props.form.item,
  label: { ...props.form.item.label, title: `${noun.value} ${i + 1}` },
})

function add(): void {
  const { item } = props.form
  const path = [...props.path, entries.value.length]
  const last = item.type === 'quantity' ? entries.value.at(-1) : undefined
  write([...entries.value, last ?? seedOf(item, project.current, path)])
  if (isCompound(item)) selection.select(path)
}

function remove(i: number): void {
  write(entries.value.length === 1 && props.form.optional ? undefined : entries.value.toSpliced(i, 1))
}
</script>

<template>
  <PagedRows v-slot="{ index }" :count="entries.length" :first="isCompound(form.item) ? 8 : undefined">
    <div class="entry">
      <ItemLink v-if="isCompound(form.item)" class="spacer" :path="[...path, index]" />
      <ValueField
        v-else-if="form.item.type === 'quantity'"
        class="spacer"
        :form="formOfEntry(index)"
        :path="[...path, index]"
        compact
      />
      <SchemaField v-else class="spacer" :form="formOfEntry(index)" :path="[...path, index]" />
      <IconButton :icon="Minus" :label="`Remove ${noun} ${index + 1}`" @click="remove(index)" />
    </div>
  </PagedRows>
  <button class="button quiet add" @click="add"><Plus />Add {{ noun.toLowerCase() }}</button>
</template>

<style scoped>
.entry {
  display: flex;
  gap: 2px;
}
.add {
  justify-self: start;
}
</style>
