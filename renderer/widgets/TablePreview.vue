<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../core/expr/display'
import type { Table } from '../../core/tables'
import { counted } from '../document/names'

const { table } = defineProps<{ table: Table }>()

const columns = computed(() => table.columns.slice(0, 40))
/** The first rows and the last, which shows whether the whole file was read. */
const rows = computed(() =>
  table.rows <= 9 ? [...Array(table.rows).keys()] : [0, 1, 2, 3, 4, 5, 6, -1, table.rows - 1],
)
</script>

<template>
  <p>
    {{ counted(table.rows, 'row') }}, {{ counted(table.columns.length, 'column') }} of numbers.
    <span v-if="table.textColumns.length" class="muted">Left out as text: {{ table.textColumns.join(', ') }}.</span>
  </p>
  <p v-for="note in table.notes" :key="note" class="muted">{{ note }}</p>
  <div class="frame selectable" tabindex="0" role="group" aria-label="Preview">
    <table>
      <thead>
        <tr>
          <th>Row</th>
          <th v-for="({ name, unit }, j) in columns" :key="j">
            {{ name }} <span v-if="unit" class="muted">[{{ unit }}]</span>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="i in rows" :key="i">
          <td class="muted">{{ i < 0 ? '⋮' : table.lines[i] }}</td>
          <td v-for="({ values }, j) in columns" :key="j">
            {{ i < 0 || Number.isNaN(values[i]) ? '' : formatNumber(values[i], 8) }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.frame {
  flex: none;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--field);
}
table {
  width: 100%;
  border-collapse: collapse;
}
th,
td {
  padding: 3px 8px;
  text-align: right;
  white-space: nowrap;
}
th {
  border-bottom: 1px solid var(--border);
  font-weight: 600;
}
th:first-child {
  width: 1px;
}
</style>
