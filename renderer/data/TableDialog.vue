<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import { tidyUnit } from '../../core/tables/headings'
import { parseUnit } from '../../core/expr/units'
import type { Reading, ReadingOptions, Table } from '../../core/tables'
import { counted } from '../document/names'
import type { PickedFile } from '../stores/files'
import DataGrid from '../table/DataGrid.vue'
import ModalDialog from '../widgets/ModalDialog.vue'
import ProblemNotes from '../widgets/ProblemNotes.vue'
import SegmentedControl from '../widgets/SegmentedControl.vue'
import TextInput from '../widgets/TextInput.vue'
import type { Answer } from './answer'
import FileRows from './FileRows.vue'
import { readAside } from './reading'
import ReadingFields from './ReadingFields.vue'
import RecordPlot from './RecordPlot.vue'

export interface Accepted {
  options: ReadingOptions
  table: Table
  /** The files that are waiting are to be read likewise. */
  forAll: boolean
}

const {
  file,
  initial = {},
  waiting = 0,
} = defineProps<{ file: PickedFile; initial?: ReadingOptions; waiting?: number; verb: string }>()
const emit = defineEmits<{ close: [accepted?: Accepted] }>()

const options = shallowRef(initial)
const answer = shallowRef<Answer>()
const found = shallowRef<Reading>()
const pending = shallowRef(true)
const table = computed(() => answer.value?.table)

watch(
  options,
  async (wanted, _, onCleanup) => {
    const reading = new AbortController()
    onCleanup(() => reading.abort())
    pending.value = true
    answer.value = await readAside({ ...file, options: wanted, shown: 200 }, reading.signal)
    found.value = answer.value.table?.reading ?? found.value
    pending.value = false
  },
  { immediate: true },
)

const views = [
  { value: 'read', label: 'As read' },
  { value: 'file', label: 'The file' },
]
const wantedView = shallowRef('read')
const view = computed(() => (answer.value && !table.value ? 'file' : wantedView.value))

const columns = computed(() => table.value?.columns.slice(0, 100) ?? [])
const grid = computed(() => ({
  title: 'Preview',
  columns: [{ name: 'Row', values: table.value?.lines ?? [] }, ...columns.value],
}))
const plotted = shallowRef(1)

const remarks = computed(() => {
  if (!table.value) return answer.value?.problems ?? []
  const { notes, doubts } = table.value
  const unknown = columns.value.filter(({ unit }) => !parseUnit(unit))
  const units = unknown.map(({ name, unit }) => `"${unit}", of ${name}, is no known unit. Type another, or - for none.`)
  return [...doubts.map(([, reason]) => reason), ...notes, ...units.slice(0, 2)].map((message) => ({
    severity: 'warning' as const,
    message,
  }))
})

const unitFault = shallowRef('')

function setUnit(column: string, unit: string): void {
  unitFault.value = parseUnit(tidyUnit(unit)) ? '' : `"${unit}" is no known unit.`
  if (unitFault.value) return
  const { units: before, ...others } = options.value
  const units = Object.entries({ ...before, [column]: unit }).filter(([, each]) => each)
  options.value = units.length ? { ...others, units: Object.fromEntries(units) } : others
}

function accept(forAll: boolean): void {
  if (table.value && !pending.value) emit('close', { options: options.value, table: table.value, forAll })
}
</script>

<template>
  <ModalDialog :title="file.name" :width="940" @close="emit('close')">
    <div class="panes">
      <div class="side">
        <ReadingFields v-model="options" :found="found" />
        <div v-if="columns.length" class="units" role="group" aria-label="Units">
          <h3>Units</h3>
          <label v-for="{ name, unit, start } in columns" :key="name" :title="start && `Seconds since ${start}`">
            <span class="muted ellipsis">{{ name }}</span>
            <TextInput
              :model-value="unit"
              :aria-label="`Unit of ${name}`"
              :disabled="!!start"
              placeholder="none"
              @update:model-value="setUnit(name, $event)"
            />
          </label>
        </div>
        <ProblemNotes v-if="unitFault" :problems="[{ severity: 'error', message: unitFault }]" />
        <button v-if="Object.keys(options).length" class="button" @click="options = {}">Undo all corrections</button>
      </div>
      <div class="main">
        <div class="heading">
          <SegmentedControl v-if="table && answer?.rows.length" v-model="wantedView" label="Show" :options="views" />
          <span class="spacer ellipsis" role="status">
            <template v-if="pending">Reading…</template>
            <template v-else-if="table">
              {{ counted(table.rows, 'row') }}, {{ counted(table.columns.length, 'column') }} of numbers.
              <span v-if="table.textColumns.length" class="muted"
                >Left out as text: {{ table.textColumns.join(', ') }}.</span
              >
            </template>
          </span>
          <select
            v-if="view === 'read' && columns.length > 2"
            v-model="plotted"
            class="input"
            aria-label="Column to plot"
          >
            <option v-for="({ name }, j) in columns.slice(1)" :key="name" :value="j + 1">Plot {{ name }}</option>
          </select>
        </div>
        <ProblemNotes :problems="remarks" />
        <FileRows v-if="view === 'file' && answer" class="frame" :rows="answer.rows" :reading="table?.reading" />
        <template v-else-if="table">
          <DataGrid class="frame" :table="grid" blanks />
          <RecordPlot v-if="columns.length > 1" :x="columns[0]" :columns="[columns[plotted] ?? columns[1]]" />
        </template>
      </div>
    </div>
    <template #actions>
      <button class="button" @click="emit('close')">Cancel</button>
      <button v-if="waiting" class="button" :disabled="!table || pending" @click="accept(true)">
        {{ verb }} all {{ waiting + 1 }}
      </button>
      <button class="button primary" :disabled="!table || pending" @click="accept(false)">{{ verb }}</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.panes {
  display: grid;
  grid-template-columns: 240px minmax(0, 1fr);
  gap: 16px;
  height: min(500px, 100vh - 200px);
}
.side,
.main,
.units {
  display: flex;
  flex-direction: column;
  gap: 8px;
  min-height: 0;
}
.side {
  overflow-y: auto;
}
.units {
  flex: none;
  gap: 4px;
}
h3 {
  margin: 4px 0 0;
  font-size: inherit;
}
label {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 90px;
  gap: 8px;
  align-items: center;
}
.heading {
  display: flex;
  flex: none;
  align-items: center;
  gap: 10px;
  min-height: var(--control);
}
select {
  max-width: 160px;
}
.frame {
  flex: 1;
  min-height: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--field);
}
</style>
