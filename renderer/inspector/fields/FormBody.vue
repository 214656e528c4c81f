<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Path } from '../../../core/common/problems'
import type { Form } from '../../document/form'
import { isContainer } from '../../document/paths'
import { useProject } from '../../stores/project'
import SchemaField from './SchemaField.vue'
import StrayKey from './StrayKey.vue'

/** The contents of an object or a tuple, with no heading. */
const { form, path, omit = [] } = defineProps<{ form: Form; path: Path; omit?: string[] }>()

const project = useProject()

const isIdle = (place: Path): boolean =>
  project.valueAt(place) === undefined && project.kind.isIdle(place, project.document.model)

const fields = computed(() => {
  const all: [string | number, Form][] =
    form.type === 'object' ? [...form.fields] : form.type === 'tuple' ? [...form.items.entries()] : []
  return all.filter(([key, { label }]) => label.title && !omit.includes(String(key)) && !isIdle([...path, key]))
})
const basic = computed(() => fields.value.filter(([, { label }]) => !label.advanced))
const advanced = computed(() => fields.value.filter(([, { label }]) => label.advanced))
/** A setting that was made is not hidden. */
const unfolded = ref(advanced.value.some(([key]) => project.valueAt([...path, key]) !== undefined))

/** Keys that a case from elsewhere holds, and that this version has no field for. */
const strays = computed(() => {
  const value = project.valueAt(path)
  if (form.type !== 'object' || !isContainer(value)) return []
  return Object.keys(value).filter((key) => key !== 'kind' && !form.fields.get(key)?.label.title)
})
</script>

<template>
  <SchemaField v-for="[key, field] in basic" :key="key" :form="field" :path="[...path, key]" />
  <StrayKey v-for="key in strays" :key="key" :path="[...path, key]" />
  <details v-if="advanced.length" :open="unfolded" @toggle="unfolded = ($event.target as HTMLDetailsElement).open">
    <summary class="muted">Advanced</summary>
    <div class="stack">
      <SchemaField v-for="[key, field] in advanced" :key="key" :form="field" :path="[...path, key]" />
    </div>
  </details>
</template>

<style scoped>
summary {
  padding: 4px 0;
}
summary:hover {
  color: var(--text);
}
</style>
