<script setup lang="ts">
import { computed, reactive, ref } from 'vue'
import { ProblemList, type Path } from '../../../core/common/problems'
import { quantityKinds } from '../../../core/expr/kinds'
import { displayUnit } from '../../../core/expr/units'
import { typeset } from '../../document/formulas'
import { counted } from '../../document/names'
import { useProject } from '../../stores/project'
import ModalDialog from '../../widgets/ModalDialog.vue'
import ProblemNotes from '../../widgets/ProblemNotes.vue'
import SelectField from '../../widgets/SelectField.vue'
import { applyBearingTable, bearingText } from './link'
import { columnKinds, readBearingText, type ColumnUnits } from './text'

const { path } = defineProps<{ path: Path }>()
const emit = defineEmits<{ close: [] }>()
const project = useProject()

const sorts = Object.entries(columnKinds).map(([sort, kind]) => ({
  sort: sort as keyof ColumnUnits,
  kind,
  options: [...new Set([...quantityKinds[kind], ...(kind === 'speed' ? ['rad/s', 'Hz'] : [])])].map((value) => ({
    value,
    label: typeset(value),
  })),
}))
const units = reactive(
  Object.fromEntries(sorts.map(({ sort, kind }) => [sort, displayUnit(kind, project.units)])) as ColumnUnits,
)
const text = ref(bearingText(project.current, path, units))

const reading = computed(() => {
  const faults = new ProblemList()
  return { table: faults.attempt(() => readBearingText(text.value, units)), errors: faults.errors }
})

const report = computed(() => {
  const { table } = reading.value
  if (!table) return ''
  const { speeds, columns, leftOut } = table
  const span =
    speeds.length > 1
      ? `${counted(speeds.length, 'speed')} from ${speeds[0]} to ${speeds.at(-1)}`
      : 'Constant coefficients'
  const firsts = [...columns].map(([name, values]) => `${name} = ${typeset(String(values[0]))}`).join(', ')
  return `${span}. First row: ${firsts}.${leftOut.length ? ` Left out: ${leftOut.join(', ')}.` : ''}`
})

function apply(): void {
  const { table } = reading.value
  if (table) project.edit('Enter coefficients', (draft) => applyBearingTable(draft, path, table))
  emit('close')
}
</script>

<template>
  <ModalDialog title="Coefficients over speed" :width="820" @close="emit('close')">
    <p class="muted">
      Paste from a spreadsheet, or type with tabs, commas or semicolons between the columns. Head them speed, kuu, kuv,
      kvu, kvv, cuu … cvv and muu … mvv; x and y may stand for u and v. The force along u is −kuu·u − kuv·v. A missing
      column is 0.
    </p>
    <textarea
      v-model="text"
      class="input"
      aria-label="Table of coefficients"
      rows="11"
      wrap="off"
      spellcheck="false"
      autofocus
    />
    <div class="units">
      <span class="muted">Where a header has no [unit]:</span>
      <SelectField
        v-for="{ sort, kind, options } in sorts"
        :key="sort"
        v-model="units[sort]"
        :label="`Unit of ${kind}`"
        :options="options"
      />
    </div>
    <p role="status">{{ report }}</p>
    <ProblemNotes :problems="reading.errors" />
    <template #actions>
      <button class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" :disabled="!reading.table" @click="apply">Apply</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
textarea {
  width: 100%;
  height: auto;
  flex: none;
  padding: 6px;
  font-family: ui-monospace, monospace;
  font-size: 11px;
  resize: vertical;
  tab-size: 13;
}

.units {
  display: flex;
  align-items: center;
  gap: 8px;
}
</style>
