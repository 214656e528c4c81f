<script setup lang="ts">
import { Copy, Download, Table2 } from '@lucide/vue'
import Papa from 'papaparse'
import { computed, ref } from 'vue'
import NoResult from '../results/NoResult.vue'
import ResultFrame from '../results/ResultFrame.vue'
import { csvOf, saveAs, saveWorkbook } from '../results/saving'
import { useShown } from '../results/shown'
import { notify } from '../stores/notices'
import SegmentedControl from '../widgets/SegmentedControl.vue'
import DataGrid from './DataGrid.vue'

const shown = useShown()
const wanted = ref<string>()
const tables = computed(() => (shown.subject && shown.view?.tables(shown.subject)) ?? [])
const table = computed(() => tables.value.find(({ title }) => title === wanted.value) ?? tables.value.at(0))
const options = computed(() => tables.value.map(({ title }) => ({ value: title, label: title })))
const csv = (): string => csvOf(table.value?.columns ?? [], shown.stamp)

/** With tabs between the cells, which is what spreadsheets paste. */
async function copy(): Promise<void> {
  const { data } = Papa.parse<string[]>(csv().trimEnd(), { delimiter: ',' })
  try {
    await navigator.clipboard.writeText(Papa.unparse(data, { delimiter: '\t', newline: '\n' }))
    notify(`Copied ${data.length - 1} ${data.length === 2 ? 'row' : 'rows'}.`)
  } catch {
    notify('The clipboard is not available. Save the table as CSV instead.', 'error')
  }
}
</script>

<template>
  <ResultFrame>
    <template v-if="table" #tools>
      <SegmentedControl
        label="Table"
        :options="options"
        :model-value="table.title"
        @update:model-value="wanted = $event"
      />
      <div class="actions">
        <button type="button" class="button quiet" @click="copy"><Copy aria-hidden="true" /> Copy</button>
        <button type="button" class="button quiet" @click="saveAs(`${shown.name} - ${table.title}`, 'csv', csv())">
          <Download aria-hidden="true" /> Save as CSV
        </button>
        <button
          type="button"
          class="button quiet"
          @click="saveWorkbook(`${shown.name} - ${table.title}`, table.columns, shown.stamp)"
        >
          <Download aria-hidden="true" /> Save as xlsx
        </button>
      </div>
    </template>
    <DataGrid v-if="table" :key="`${shown.name} ${table.title}`" :table="table" @copy="copy" />
    <NoResult v-else :icon="Table2" lack="This study gave no values. Add a probe to the model, and run it again." />
  </ResultFrame>
</template>

<style scoped>
.actions {
  display: flex;
  flex-wrap: wrap;
  gap: inherit;
  margin-left: auto;
}
</style>
