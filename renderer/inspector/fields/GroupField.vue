<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue'
import { computed } from 'vue'
import { isLoose } from '../../document/form'
import { seedOf } from '../../document/seeds'
import { useProject } from '../../stores/project'
import IconButton from '../../widgets/IconButton.vue'
import { useField, type FieldProps } from './field'
import FieldGroup from './FieldGroup.vue'
import FormBody from './FormBody.vue'
import PresetMenu from './PresetMenu.vue'

const props = defineProps<FieldProps>()
const project = useProject()
const { value, title, problems, write } = useField(props)

const hasSwitch = computed(() => props.form.optional && !isLoose(props.form))
const vacant = computed(() => hasSwitch.value && value.value === undefined)
</script>

<template>
  <FieldGroup :title="title" :path="path" :help="form.label.description" :problems="problems" :vacant="vacant">
    <template #actions>
      <PresetMenu :path="path" :title="title" />
      <IconButton
        v-if="hasSwitch"
        :icon="vacant ? Plus : Minus"
        :label="`${vacant ? 'Add' : 'Remove'} ${title}`"
        @click="write(vacant ? seedOf(form, project.current, path) : undefined)"
      />
    </template>
    <FormBody v-if="!vacant" :form="form" :path="path" />
  </FieldGroup>
</template>
