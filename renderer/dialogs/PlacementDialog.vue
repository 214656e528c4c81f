<script setup lang="ts">
import { computed, reactive, useId } from 'vue'
import { placementFault } from '../../host/api/placement'
import { placementOf, usePlacement } from '../stores/placement'
import FieldRow from '../widgets/FieldRow.vue'
import ModalDialog from '../widgets/ModalDialog.vue'
import ProblemNotes from '../widgets/ProblemNotes.vue'
import SelectField from '../widgets/SelectField.vue'

const emit = defineEmits<{ close: [] }>()
const placement = usePlacement()
const settings = reactive(placement.read())
const id = useId()

const places = [
  { value: 'local', label: 'This computer' },
  { value: 'slurm', label: 'A Slurm cluster' },
]
const localFields = [{ key: 'processes', label: 'Processes', hint: 'One on each core' }] as const
const slurmFields = [
  { key: 'folder', label: 'Shared folder', hint: 'The cache’s, in your home folder' },
  { key: 'tasks', label: 'Tasks', hint: '32' },
  { key: 'partition', label: 'Partition', hint: 'The cluster’s default' },
  { key: 'account', label: 'Account', hint: 'Your default' },
  { key: 'time', label: 'Time of a task', hint: 'Such as 2:00:00' },
  { key: 'memory', label: 'Memory of a task', hint: 'Such as 4G' },
] as const

const onSlurm = computed(() => settings.on === 'slurm')
const fault = computed(() => placementFault(placementOf(settings)))

function save(): void {
  if (fault.value) return
  placement.write(settings)
  emit('close')
}
</script>

<template>
  <ModalDialog title="Cores and cluster" :width="480" @close="emit('close')">
    <form :id="id" @submit.prevent="save">
      <FieldRow :id="`${id}-on`" label="Solve runs on">
        <SelectField :id="`${id}-on`" v-model="settings.on" label="Solve runs on" :options="places" autofocus />
      </FieldRow>
      <FieldRow v-for="{ key, label, hint } in onSlurm ? slurmFields : localFields" :id="`${id}-${key}`" :key :label>
        <input :id="`${id}-${key}`" v-model.trim="settings[key]" class="input" :placeholder="hint" spellcheck="false" />
      </FieldRow>
      <FieldRow v-if="onSlurm" :id="`${id}-options`" label="More for sbatch">
        <textarea
          :id="`${id}-options`"
          v-model="settings.options"
          class="input"
          placeholder="One on each line, as in --qos=long"
          spellcheck="false"
        />
      </FieldRow>
      <FieldRow :id="`${id}-cache`" label="Reuse earlier runs">
        <input :id="`${id}-cache`" v-model="settings.cache" type="checkbox" />
      </FieldRow>
      <ProblemNotes v-if="fault" :problems="[{ severity: 'error', message: fault }]" />
    </form>
    <p class="muted">
      This applies to the runs of sweeps and vademecums, in all your projects.
      <template v-if="onSlurm">
        This computer must have sbatch, and the compute nodes must see the shared folder and Vademecum at the same
        paths. Closing the window cancels the tasks.
      </template>
    </p>
    <template #actions>
      <button class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" :form="id" :disabled="!!fault">Save</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
form {
  --label: 130px;
  display: grid;
  gap: 4px;
}
.input {
  width: 100%;
}
textarea {
  min-height: 56px;
  padding-block: 4px;
  resize: vertical;
}
</style>
