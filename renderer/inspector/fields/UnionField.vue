<script setup lang="ts">
import { Grid2x2 } from '@lucide/vue'
import { computed } from 'vue'
import { variantOf, type FormOf } from '../../document/form'
import { seedOf } from '../../document/seeds'
import { useProject } from '../../stores/project'
import IconButton from '../../widgets/IconButton.vue'
import ChoiceField from './ChoiceField.vue'
import { useField, type FieldProps } from './field'
import FieldGroup from './FieldGroup.vue'
import FormBody from './FormBody.vue'
import ListEntries from './ListEntries.vue'
import PresetMenu from './PresetMenu.vue'
import ValueField from './ValueField.vue'
import VariantSelect from './VariantSelect.vue'

const props = defineProps<FieldProps<FormOf<'union'>>>()
const project = useProject()
const { value, title, problems, write } = useField(props)

const variant = computed(() => variantOf(props.form, value.value))
/** A union that is one value takes one row, under the union's own name. */
const single = computed(() => ({
  ...variant.value,
  optional: props.form.optional,
  label: { ...variant.value.label, ...props.form.label },
}))
const others = computed(() => props.form.variants.filter((other) => other !== variant.value && other.label.title))
</script>

<template>
  <ValueField v-if="variant.type === 'quantity'" :form="single" :path="path">
    <IconButton
      v-for="other in others"
      :key="other.label.title"
      :icon="Grid2x2"
      :label="`${title}: ${other.label.title}`"
      @click="write(seedOf(other, project.current, path, value))"
    />
  </ValueField>
  <FieldGroup
    v-else
    :title="title"
    :path="path"
    :help="form.label.description"
    :problems="variant.label.refersTo ? [] : problems"
    :vacant="value === undefined"
  >
    <template #actions>
      <VariantSelect class="variant" :form="form" :path="path" :label="`Type of ${title}`" />
      <span class="presets"><PresetMenu :path="path" :title="title" /></span>
    </template>
    <ListEntries v-if="variant.type === 'list'" :form="variant" :path="path" />
    <ChoiceField v-else-if="variant.label.refersTo" :form="variant" :path="path" />
    <FormBody v-else-if="value !== undefined" :form="variant" :path="path" />
  </FieldGroup>
</template>

<style scoped>
.variant {
  width: calc(100% - var(--label) - 32px);
}

.presets {
  display: flex;
  flex: none;
  width: 24px;
}
</style>
