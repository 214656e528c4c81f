<script setup lang="ts">
import type { Reading } from '../../core/tables'
import type { Answer } from './answer'

const { reading = undefined } = defineProps<{ rows: Answer['rows']; reading?: Reading }>()

function roleOf(row: number): string {
  const { headerRow, unitRow, firstRow = 0, lastRow = Infinity } = reading ?? {}
  return row === headerRow ? 'names' : row === unitRow ? 'units' : row < firstRow || row > lastRow ? 'left out' : ''
}
</script>

<template>
  <div class="file-rows selectable" tabindex="0" role="group" aria-label="The file’s first rows">
    <table>
      <tbody>
        <tr
          v-for="[row, cells] in rows"
          :key="row"
          :class="{ muted: roleOf(row) === 'left out', named: /s$/.test(roleOf(row)) }"
        >
          <td class="muted number">{{ row }}</td>
          <td class="muted">{{ roleOf(row) }}</td>
          <td v-for="(cell, j) in cells" :key="j" class="cell">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.file-rows {
  overflow: auto;
}
table {
  border-collapse: collapse;
}
td {
  padding: 1px 6px;
  white-space: pre;
}
.number {
  text-align: right;
}
.cell {
  font-family: ui-monospace, monospace;
}
.named {
  background: var(--accent-soft);
}
</style>
