<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue'
import { computed } from 'vue'
import type { FormOf } from '../../document/form'
import { isContainer } from '../../document/paths'
import { namesFor } from '../../document/references'
import { seedOf } from '../../document/seeds'
import { useProject } from '../../stores/project'
import DropdownMenu from '../../widgets/DropdownMenu.vue'
import IconButton from '../../widgets/IconButton.vue'
import TextInput from '../../widgets/TextInput.vue'
import { useField, writeField, type FieldProps } from './field'
import FieldGroup from './FieldGroup.vue'
import SchemaField from './SchemaField.vue'

const props = defineProps<FieldProps<FormOf<'record'>>>()
const project = useProject()
const { value, title, problems } = useField(props)

const keys = computed(() => (isContainer(value.value) ? Object.keys(value.value) : []))
const formOfEntry = (key: string): FieldProps['form'] => ({
  ...props.form.item,
  label: { ...props.form.item.label, title: key },
})

function add(key: string): void {
  if (!key || key === '__proto__' || keys.value.includes(key)) return
  const path = [...props.path, key]
  writeField(path, `Add ${key}`, () => seedOf(props.form.item, project.current, path))
}

const additions = computed(() =>
  namesFor(project.settled, props.form.label.refersTo, props.path)
    .filter((name) => !keys.value.includes(name))
    .map((name) => ({ label: name, run: () => add(name) })),
)
</script>

<template>
  <FieldGroup :title="title" :path="path" :help="form.label.description" :problems="problems">
    <template #actions>
      <DropdownMenu v-if="form.label.refersTo" :entries="additions">
        <IconButton :icon="Plus" :label="`Add to ${title}`" :disabled="!additions.length" />
      </DropdownMenu>
    </template>
    <div v-for="key in keys" :key="key" class="entry">
      <SchemaField :form="formOfEntry(key)" :path="[...path, key]" />
      <IconButton
        :icon="Minus"
        :label="`Remove ${key}`"
        @click="writeField([...path, key], `Remove ${key}`, () => undefined)"
      />
    </div>
    <TextInput
      v-if="!form.label.refersTo"
      model-value=""
      :aria-label="`Add to ${title}`"
      placeholder="A name to add"
      @update:model-value="add"
    />
  </FieldGroup>
</template>

<style scoped>
.entry {
  position: relative;
}
.entry > .button {
  position: absolute;
  top: 0;
  right: 0;
}
</style>
