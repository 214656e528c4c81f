<script setup lang="ts">
import { Copy, Plus, Trash2, X } from '@lucide/vue'
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import { ProblemList } from '../../../../core/common/problems'
import { plainLiteral } from '../../../document/formulas'
import { notify } from '../../../stores/notices'
import { useProject } from '../../../stores/project'
import { useSelection } from '../../../stores/selection'
import IconButton from '../../../widgets/IconButton.vue'
import QuantityField from '../../../widgets/QuantityField.vue'
import type { Sheet } from '../../edit/sheet'
import { beamOf, segmentIndex, segmentPath } from '../layout'
import { addSegment } from '../segments'
import { appliesTo, cellOf, columnsFor, type Column } from './columns'
import { copySegments } from './copy'
import { pasteSegments, type Corner } from './paste'

const rowsAtOnce = 50

const { sheet } = defineProps<{ sheet: Sheet }>()
const project = useProject()
const selection = useSelection()
const root = useTemplateRef('root')
const segments = computed(() => beamOf(sheet.document).segments)
const columns = computed(() => columnsFor(segments.value))
const rowsShown = ref(rowsAtOnce)
const outcome = ref<{ text: string; refused: boolean }>()

/** At least: the table scrolls sideways rather than cut a number short. */
function widthOf({ quantity }: Column): string {
  return `${quantity === 'number' ? 62 : quantity === 'length' || quantity === 'stress' ? 92 : 112}px`
}

function add(): void {
  const length = segments.value.at(-1)?.length ?? sheet.write(sheet.unit === 'in' ? 0.254 : 0.3)
  project.edit('Add a segment', (draft) => addSegment(draft, 'right', length, sheet))
  selection.select(segmentPath(segments.value.length))
  const row = segments.value.length
  rowsShown.value = Math.max(rowsShown.value, row + 1)
  void nextTick(() => root.value?.querySelectorAll('tbody tr')[row]?.querySelector('input')?.focus())
}

/** A single value goes into the field that has the focus. */
function paste(event: ClipboardEvent, corner?: Corner): void {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (!text.trim() || (corner && !/[\t\n;]/.test(text.trim()))) return
  event.preventDefault()
  const problems = new ProblemList()
  const pasted = problems.attempt(() => pasteSegments(text, sheet, corner))
  outcome.value = { text: pasted?.report ?? `Nothing was pasted. ${problems.errors[0].message}`, refused: !pasted }
  if (pasted) project.setAt(['model', 'segments'], pasted.segments, 'Paste segments')
}

/** Through the copy event, which needs no permission. */
function copy(): void {
  const fill = (event: ClipboardEvent): void => {
    event.preventDefault()
    event.clipboardData?.setData('text/plain', copySegments(sheet))
    notify('The segments are on the clipboard.')
  }
  document.addEventListener('copy', fill)
  document.execCommand('copy')
  document.removeEventListener('copy', fill)
}

defineExpose({ paste })
</script>

<template>
  <section ref="root" class="segments" aria-label="Table of segments" tabindex="-1" @paste.stop="paste($event)">
    <div class="heading">
      <span class="caption">Segments</span>
      <span class="muted ellipsis">Paste rows from a spreadsheet, with or without headers.</span>
      <span class="spacer" />
      <IconButton :icon="Plus" label="Add a row" @click="add" />
      <IconButton :icon="Copy" label="Copy the table" :disabled="!segments.length" @click="copy" />
    </div>
    <div
      v-if="outcome"
      class="outcome selectable"
      :class="{ refused: outcome.refused }"
      :role="outcome.refused ? 'alert' : 'status'"
    >
      <span class="spacer">{{ outcome.text }}</span>
      <IconButton :icon="X" label="Dismiss" @click="outcome = undefined" />
    </div>
    <div class="rows">
      <table>
        <thead>
          <tr>
            <th scope="col" class="number">#</th>
            <th v-for="column in columns" :key="column.title" scope="col" :style="{ width: widthOf(column) }">
              {{ column.title }}
            </th>
            <td />
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="(segment, row) in segments.slice(0, rowsShown)"
            :key="row"
            :class="{ chosen: selection.paths.some((path) => segmentIndex(path) === row) }"
            @focusin="selection.select(segmentPath(row))"
          >
            <th scope="row" class="number" @click="selection.select(segmentPath(row))">{{ row + 1 }}</th>
            <td v-for="(rule, column) in columns" :key="rule.title" @paste.stop="paste($event, { row, column })">
              <QuantityField
                v-if="appliesTo(segment, rule)"
                compact
                :model-value="cellOf(segment, rule)"
                :rule="{ ...rule, title: `${rule.title} in row ${row + 1}` }"
                :path="[...segmentPath(row), ...rule.path]"
                :unit="plainLiteral(cellOf(segment, rule))?.unitText"
                :optional="rule.optional"
                @update:model-value="project.setAt([...segmentPath(row), ...rule.path], $event)"
              />
            </td>
            <td class="number">
              <IconButton
                :icon="Trash2"
                :label="`Delete row ${row + 1}`"
                @click="project.setAt(segmentPath(row), undefined, 'Delete a segment')"
              />
            </td>
          </tr>
        </tbody>
      </table>
      <button v-if="segments.length > rowsShown" type="button" class="button quiet" @click="rowsShown += rowsAtOnce">
        Show more of the {{ segments.length }} segments
      </button>
    </div>
  </section>
</template>

<style scoped>
.segments {
  display: flex;
  flex: none;
  flex-direction: column;
  height: clamp(110px, 24%, 240px);
  border-top: 1px solid var(--border);
  outline: none;
  background: var(--panel);
}
.heading,
.outcome {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  padding: 2px 8px;
}
.outcome {
  background: var(--accent-soft);
}
.refused {
  background: var(--error-soft);
  color: var(--error);
}
.rows {
  padding: 0 6px 4px;
  overflow: auto;
}
table {
  width: 100%;
  border-collapse: collapse;
  table-layout: fixed;
}
th,
td {
  padding: 2px;
  vertical-align: top;
}
th {
  color: var(--text-muted);
  font-weight: 500;
  text-align: left;
}
thead tr {
  position: sticky;
  z-index: 1;
  top: 0;
  background: var(--panel);
}
thead td,
.number {
  width: 28px;
  text-align: center;
  vertical-align: middle;
}
.chosen {
  background: var(--accent-soft);
}
</style>
