<script setup lang="ts">
import { computed, useId } from 'vue'
import { tableOf } from '../../core/case'
import { ruleCompleter } from '../../core/case/declared'
import { walk } from '../../core/case/walk'
import { ProblemList, type Path } from '../../core/common/problems'
import { readingKeys } from '../../core/tables'
import { correctTable } from '../commands/import-table'
import { calibrationAt } from '../document/calibration'
import { variantOf, type Form } from '../document/form'
import { namesOf } from '../document/formulas'
import { historiesIn } from '../document/histories'
import { readAt } from '../document/paths'
import { useDialogs } from '../stores/dialogs'
import { useProject } from '../stores/project'
import FieldRow from '../widgets/FieldRow.vue'
import ProblemNotes from '../widgets/ProblemNotes.vue'
import TablePreview from '../widgets/TablePreview.vue'
import CalibrationFields from './calibration/CalibrationFields.vue'
import ExperimentFields from './calibration/ExperimentFields.vue'
import FieldGroup from './fields/FieldGroup.vue'
import FormBody from './fields/FormBody.vue'
import ValueField from './fields/ValueField.vue'
import VariantSelect from './fields/VariantSelect.vue'
import FunctionFields from './functions/FunctionFields.vue'
import ParameterFields from './ParameterFields.vue'
import ParameterTable from './ParameterTable.vue'

const { form, path } = defineProps<{ form: Form; path: Path }>()
const project = useProject()
const id = useId()

const calibration = computed(() => calibrationAt(project.current, path))
const variant = computed(() => variantOf(form, project.valueAt(path)))
/** The model's lists have their own rows in the tree. */
const inTree = computed(() => (path.length === 1 ? project.kind.groups.map(({ key }) => key) : []))

const dialogs = useDialogs()
const editors = computed(() => {
  const group =
    path[0] === 'model' && path.length === 3 ? project.kind.groups.find(({ key }) => key === path[1]) : undefined
  return group?.editors?.filter(({ suits }) => suits(project.document.model)) ?? []
})

async function open({ dialog }: (typeof editors.value)[number]): Promise<void> {
  await dialogs.show(await dialog(), { path })
}

const parameters = computed(() => {
  const used = new Set<string>()
  const { document } = project.settled
  const complete = ruleCompleter(document)
  walk(form.schema, readAt(document, path), path, {
    quantity(formula, rule, place) {
      if (inTree.value.includes(String(place[1]))) return
      const { variables = {} } = complete(rule)
      for (const name of namesOf(formula)) if (!Object.hasOwn(variables, name)) used.add(name)
    },
  })
  return [...used].filter((name) => project.scope.indexOf(name) >= 0)
})

const histories = computed(() => (path[0] === 'model' && path.length > 2 ? historiesIn(project.document, path) : []))

const reading = computed(() => {
  const faults = new ProblemList()
  const table = path[0] === 'data' ? faults.attempt(() => tableOf(project.current, String(path[1]), path)) : undefined
  return {
    table,
    errors: faults.errors
      .map(project.inOwnUnits)
      .filter(({ message }) => !project.problems.some((known) => known.message === message)),
  }
})
</script>

<template>
  <FunctionFields v-if="path[0] === 'functions'" :name="String(path[1])" />
  <ParameterFields v-else-if="path[0] === 'parameters'" :name="String(path[1])" />
  <CalibrationFields v-else-if="calibration && path.length === 2" :form="form" :path="path" :study="calibration" />
  <ExperimentFields
    v-else-if="calibration && path[2] === 'experiments'"
    :form="form"
    :path="path"
    :study="calibration"
  />
  <template v-else-if="path[0] === 'data'">
    <FormBody :form="form" :path="path" :omit="Object.keys(readingKeys)" />
    <button type="button" class="button" @click="correctTable(String(path[1]))">View and correct…</button>
  </template>
  <ValueField v-else-if="form.type === 'quantity'" :form="form" :path="path" />
  <template v-else>
    <FieldRow v-if="form.type === 'union'" :id="id" label="Type" :help="variant.label.description" inset>
      <VariantSelect :id="id" class="spacer" :form="form" :path="path" label="Type" />
    </FieldRow>
    <FormBody :form="variant" :path="path" :omit="inTree" />
    <button v-for="editor in editors" :key="editor.label" type="button" class="button" @click="open(editor)">
      {{ editor.label }}
    </button>
  </template>
  <ProblemNotes :problems="reading.errors" />
  <FieldGroup v-if="reading.table" title="Contents"><TablePreview :table="reading.table" /></FieldGroup>
  <FieldGroup v-for="name in histories" :key="name" :title="`Curve ${name}`"
    ><FunctionFields :name="name"
  /></FieldGroup>
  <FieldGroup v-if="parameters.length" title="Its parameters"><ParameterTable :names="parameters" /></FieldGroup>
</template>
