<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue'
import { computed, useId } from 'vue'
import type { Path } from '../../../core/common/problems'
import { formAt, formOf, type Form } from '../../document/form'
import { readAt } from '../../document/paths'
import { columnNames } from '../../document/references'
import { useProject } from '../../stores/project'
import FieldRow from '../../widgets/FieldRow.vue'
import IconButton from '../../widgets/IconButton.vue'
import PagedRows from '../../widgets/PagedRows.vue'
import SelectField from '../../widgets/SelectField.vue'
import ChoiceField from '../fields/ChoiceField.vue'
import FieldGroup from '../fields/FieldGroup.vue'
import FormBody from '../fields/FormBody.vue'
import ValueField from '../fields/ValueField.vue'
import { functionSchema } from '../../../core/case/schema'
import UnitField from '../UnitField.vue'
import { converted } from './convert'
import type { FunctionEntry } from '../../document/functions'
import { drawingOf, type Drawing, type Point } from './curve'
import CurvePlot from './CurvePlot.vue'
import { addPoint, changeUnit, movePoint, removePoint } from './edits'

const { name } = defineProps<{ name: string }>()
const project = useProject()
const id = useId()
const axes = ['x', 'y']

const entry = computed(() => project.valueAt(['functions', name]) as FunctionEntry)
const drawing = computed(() => drawingOf(project.current, name))

function field(keys: Path, title?: string): { form: Form; path: Path } {
  const path = ['functions', name, ...keys]
  const form = formAt(project.document, path) ?? formOf(functionSchema)
  return { path, form: title ? { ...form, label: { ...form.label, title } } : form }
}

function change(label: string, recipe: (draft: FunctionEntry, shown: Drawing) => void, merge?: string): void {
  const shown = drawing.value
  if (shown)
    project.edit(label, (draft) => recipe(readAt(draft, ['functions', name]) as FunctionEntry, shown), { merge })
}

const add = (at: Point): void => change('Add a point', (draft, shown) => addPoint(draft, shown, at))
const remove = (i: number): void => change('Remove a point', (draft) => removePoint(draft, i))
const move = (i: number, to: Point): void =>
  change('Move a point', (draft, shown) => movePoint(draft, shown, i, to), 'point')

function append(): void {
  const handles = drawing.value?.handles ?? []
  const [x, y] = handles.at(-1) ?? [-1, 0]
  add([x + (x - (handles.at(-2)?.[0] ?? x) || 1), y])
}

function setUnit(axis: number, unit: string): void {
  change('Change a unit', (draft, shown) => changeUnit(draft, shown, axis, unit))
}

const forms = [
  { value: 'points', label: 'Through points' },
  { value: 'data', label: 'From a table' },
  { value: 'spline', label: 'Spline' },
] as const

const form = computed({
  get: () => forms.find(({ value }) => value in entry.value)?.value ?? 'points',
  set: (chosen) => project.setAt(['functions', name], converted(project.current, name, chosen), `Change ${name}`),
})
</script>

<template>
  <FieldRow :id="id" label="Type" inset
    ><SelectField :id="id" v-model="form" class="spacer" label="Type" :options="forms"
  /></FieldRow>
  <template v-if="'data' in entry">
    <ChoiceField v-bind="field(['data'])" />
    <ChoiceField
      v-for="axis in axes"
      :key="axis"
      v-bind="field([axis])"
      :names="columnNames(project.current, entry.data)"
    />
  </template>
  <template v-else-if="drawing">
    <UnitField
      v-for="(unit, axis) in drawing.units"
      :key="axis"
      :label="`Unit of ${axes[axis]}`"
      :unit="unit"
      @change="setUnit(axis, $event)"
    />
  </template>
  <template v-if="drawing">
    <CurvePlot
      class="plot"
      :drawing="drawing"
      :name="name"
      @add="add"
      @remove="remove"
      @move="move"
      @moved="project.endMerge"
    />
    <p v-if="drawing.handles.length" class="muted hint">
      Drag a point, or use the arrow keys. A double click adds or removes one.
    </p>
  </template>
  <FormBody v-if="'spline' in entry" v-bind="field(['spline'])" />
  <FieldGroup v-else-if="'points' in entry" title="Points">
    <template #actions><IconButton :icon="Plus" label="Add a point" @click="append" /></template>
    <PagedRows v-slot="{ index }" :count="entry.points.length">
      <div class="point">
        <ValueField
          v-for="(axis, j) in axes"
          :key="axis"
          v-bind="field(['points', index, j], `${axis} of point ${index + 1}`)"
          compact
        />
        <IconButton :icon="Minus" :label="`Remove point ${index + 1}`" @click="remove(index)" />
      </div>
    </PagedRows>
  </FieldGroup>
</template>

<style scoped>
.plot {
  margin-top: 4px;
}
.hint {
  font-size: 11px;
}
.point {
  display: grid;
  grid-template-columns: 1fr 1fr auto;
  align-items: start;
  gap: 4px;
}
</style>
