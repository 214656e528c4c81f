<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue'
import { computed } from 'vue'
import { startsWith, type Path, type Problem } from '../../../core/common/problems'
import type { IdentifyDescription } from '../../../core/studies/identify-schema'
import { importTable } from '../../commands/import-table'
import { describeExperiment, newExperiment, splinesOf } from '../../document/calibration'
import { formAt, type Form } from '../../document/form'
import { writeAt } from '../../document/paths'
import { useProject } from '../../stores/project'
import { useSelection } from '../../stores/selection'
import DropdownMenu from '../../widgets/DropdownMenu.vue'
import IconButton from '../../widgets/IconButton.vue'
import ProblemNotes from '../../widgets/ProblemNotes.vue'
import FieldGroup from '../fields/FieldGroup.vue'
import FormBody from '../fields/FormBody.vue'
import SchemaField from '../fields/SchemaField.vue'
import ParameterTable from '../ParameterTable.vue'

const { form, path, study } = defineProps<{ form: Form; path: Path; study: IdentifyDescription }>()
const project = useProject()
const selection = useSelection()

const source = computed(() => formAt(project.document, [...path, 'of']))
const parameters = computed(() => Object.keys(project.document.parameters ?? {}))
const candidates = computed(() => [...new Set([...parameters.value, ...splinesOf(project.current), ...study.unknowns])])
const bounded = computed(() => study.unknowns.filter((name) => parameters.value.includes(name)))
const problemsAt = (...keys: Path): Problem[] =>
  project.problems.filter((each) => startsWith(each.path, [...path, ...keys]))

function toggle(key: 'unknowns' | 'separate', name: string): void {
  const names = study[key] ?? []
  const isOn = !names.includes(name)
  project.edit(`Change the unknowns`, (draft) => {
    const separate = study.separate?.filter((other) => other !== name)
    if (!isOn) writeAt(draft, [...path, 'separate'], separate?.length ? separate : undefined)
    if (isOn || key === 'unknowns')
      writeAt(draft, [...path, key], isOn ? [...names, name] : names.filter((other) => other !== name))
  })
}

function add(tables: string[]): void {
  const experiments = [...study.experiments]
  for (const table of tables) experiments.push(newExperiment(project.current, { ...study, experiments }, table))
  project.setAt([...path, 'experiments'], experiments, 'Add an experiment')
  if (tables.length === 1) selection.select([...path, 'experiments', experiments.length - 1])
}

async function addFile(): Promise<void> {
  const [before, place, owner] = [project.document.data ?? {}, path, study]
  await importTable()
  const added = Object.keys(project.document.data ?? {}).find((name) => !Object.hasOwn(before, name))
  if (!added) return
  const entry = [...place, 'experiments', owner.experiments.length]
  project.setAt(entry, newExperiment(project.current, owner, added), 'Add an experiment')
  selection.select(entry)
}

const additions = computed(() => {
  const tables = Object.keys(project.document.data ?? {})
  const unused = tables.filter((table) => !study.experiments.some(({ data }) => data === table))
  return [
    ...(unused.length > 1 ? [{ label: `All ${unused.length} unused tables`, run: () => add(unused) }] : []),
    ...tables.map((table) => ({ label: table, run: () => add([table]) })),
    { label: 'Table from a file…', run: addFile },
  ]
})
</script>

<template>
  <SchemaField v-if="source" :form="source" :path="[...path, 'of']" />
  <FieldGroup
    title="Unknowns"
    :path="[...path, 'unknowns']"
    help="Parameters and spline functions. Each starts from its value, and stays within its range."
    :problems="[...problemsAt('unknowns'), ...problemsAt('separate')]"
  >
    <div v-for="name in candidates" :key="name" class="entry">
      <label class="spacer">
        <input
          type="checkbox"
          :aria-label="name"
          :checked="study.unknowns.includes(name)"
          @change="toggle('unknowns', name)"
        />
        <span class="ellipsis">{{ name }}</span>
        <span v-if="project.document.functions?.[name]" class="muted">spline</span>
      </label>
      <label
        v-if="bounded.includes(name) && (study.experiments.length > 1 || study.separate?.includes(name))"
        class="muted"
        title="It has a value of its own in each experiment."
      >
        <input
          type="checkbox"
          :aria-label="`${name} separate`"
          :checked="study.separate?.includes(name)"
          @change="toggle('separate', name)"
        />
        separate
      </label>
    </div>
    <p v-if="!candidates.length" class="muted">
      Make a parameter of the quantity to be found, with the button beside its field.
    </p>
  </FieldGroup>
  <FieldGroup v-if="bounded.length" title="Starts and bounds"><ParameterTable :names="bounded" /></FieldGroup>
  <FieldGroup
    title="Experiments"
    :path="[...path, 'experiments']"
    :problems="problemsAt('experiments').filter((each) => each.path.length === 3)"
  >
    <template #actions>
      <DropdownMenu :entries="additions"><IconButton :icon="Plus" label="Add an experiment" /></DropdownMenu>
    </template>
    <template v-for="(experiment, i) in study.experiments" :key="i">
      <div class="entry">
        <button class="button spacer link" @click="selection.select([...path, 'experiments', i])">
          <span class="ellipsis">{{ describeExperiment(experiment) }}</span>
        </button>
        <IconButton
          :icon="Minus"
          :label="`Remove experiment ${i + 1}`"
          @click="project.setAt([...path, 'experiments'], study.experiments.toSpliced(i, 1), 'Remove an experiment')"
        />
      </div>
      <ProblemNotes :problems="problemsAt('experiments', i).slice(0, 1)" />
    </template>
  </FieldGroup>
  <FormBody :form="form" :path="path" :omit="['of', 'unknowns', 'separate', 'experiments']" />
</template>

<style scoped>
.entry,
label {
  display: flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
}
.link {
  flex: 1;
  justify-content: start;
  min-width: 0;
  font-weight: 400;
}
</style>
