<script setup lang="ts">
import { computed, useId } from 'vue'
import { startsWith, type Path, type Problem } from '../../../core/common/problems'
import { withUnit } from '../../../core/expr/display'
import { toUnit } from '../../../core/expr/units'
import type { IdentifyDescription } from '../../../core/studies/identify-schema'
import RecordPlot from '../../data/RecordPlot.vue'
import { calibrationUnit, columnsIn, measurable } from '../../document/calibration'
import type { Form } from '../../document/form'
import { writeAt } from '../../document/paths'
import { withUnitName } from '../../results/measure'
import { useProject } from '../../stores/project'
import FieldRow from '../../widgets/FieldRow.vue'
import SelectField from '../../widgets/SelectField.vue'
import FieldGroup from '../fields/FieldGroup.vue'
import FormBody from '../fields/FormBody.vue'

const { form, path, study } = defineProps<{ form: Form; path: Path; study: IdentifyDescription }>()
const project = useProject()
const id = useId()

const experiment = computed(() => study.experiments[Number(path[3])])
const columns = computed(() => columnsIn(project.current, experiment.value.data))
const outputs = computed(() => [
  ...new Set([...measurable(project.settled, study.of), ...Object.keys(experiment.value.match)]),
])
const problemsAt = (...keys: Path): Problem[] =>
  project.problems.filter((each) => startsWith(each.path, [...path, ...keys]))

/** A column that the table has lost stays in the list, beside its error. */
function optionsFor(current?: string): { value: string | undefined; label: string }[] {
  const known = columns.value.map((column) => ({ value: column.name, label: withUnitName(column) }))
  const lost =
    current === undefined || known.some(({ value }) => value === current) ? [] : [{ value: current, label: current }]
  return [{ value: undefined, label: 'Not measured' }, ...lost, ...known]
}

const allBut = (...keys: string[]): string[] =>
  form.type === 'object' ? [...form.fields.keys()].filter((key) => !keys.includes(key)) : []

const clock = computed(() => columns.value.find(({ name }) => name === experiment.value.x))
const matched = computed(() => columns.value.filter(({ name }) => Object.values(experiment.value.match).includes(name)))
const unit = computed(() => calibrationUnit(project.current, [...path, 'from']) ?? '')
const window = computed((): [number, number] => {
  const [from, until] = [experiment.value.from, experiment.value.until].map((end) =>
    toUnit(project.quantities.value(end), unit.value),
  )
  return [Number.isNaN(from) ? -Infinity : from, Number.isNaN(until) ? Infinity : until]
})

function choose(ends?: [number, number]): void {
  project.edit('Choose the time window', (draft) =>
    ['from', 'until'].forEach((key, i) =>
      writeAt(draft, [...path, key], ends && withUnit(String(ends[i]), unit.value)),
    ),
  )
}
</script>

<template>
  <FormBody :form="form" :path="path" :omit="allBut('name', 'data', 'x')" />
  <FieldGroup
    title="Match"
    help="The column that measures each output."
    :path="[...path, 'match']"
    :problems="problemsAt('match').filter((each) => each.path.length === 5)"
  >
    <FieldRow
      v-for="(output, i) in outputs"
      :id="`${id}-${i}`"
      :key="output"
      :label="output"
      :path="[...path, 'match', output]"
      :problems="problemsAt('match', output)"
      inset
    >
      <SelectField
        :id="`${id}-${i}`"
        class="spacer"
        :label="`Column for ${output}`"
        :options="optionsFor(experiment.match[output])"
        :model-value="experiment.match[output]"
        @update:model-value="project.setAt([...path, 'match', output], $event, `Match ${output}`)"
      />
    </FieldRow>
  </FieldGroup>
  <FieldGroup title="Window">
    <template v-if="clock && matched.length">
      <RecordPlot :x="clock" :columns="matched" :window="window" @choose="choose" />
      <p class="muted">Drag across the readings to fit. Double-click for all.</p>
    </template>
    <FormBody :form="form" :path="path" :omit="allBut('from', 'until')" />
  </FieldGroup>
  <FormBody :form="form" :path="path" :omit="['name', 'data', 'x', 'match', 'from', 'until']" />
</template>
