<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, ref, useId, useTemplateRef } from 'vue'
import { formatNumber } from '../../core/expr/display'
import { withUnitName } from '../results/measure'
import type { Table } from '../results/view'

const rowHeight = 24
/** With `blanks`, NaN stands for an empty cell. */
const { table, blanks } = defineProps<{ table: Table; blanks?: boolean }>()
const emit = defineEmits<{ copy: [] }>()
const id = useId()
const scroller = useTemplateRef('scroller')
const cursor = ref(table.chosen ?? 0)
const count = computed(() => Math.max(0, ...table.columns.map(({ values }) => values.length)))

const virtualizer = useVirtualizer(
  computed(() => ({
    count: count.value,
    getScrollElement: () => scroller.value,
    estimateSize: () => rowHeight,
    paddingStart: rowHeight,
    scrollPaddingStart: rowHeight,
    overscan: 8,
  })),
)

const columns = computed(() =>
  table.columns.map((column) => {
    const title = withUnitName(column)
    const numeric = typeof column.values[0] === 'number'
    // Room for -1.234567e-100: a number cut short would lose its exponent.
    const longest = numeric
      ? 14
      : Array.from(column.values).reduce<number>((most, cell) => Math.max(most, `${cell}`.length + 1), 0)
    return { ...column, title, numeric, width: 24 + 7 * Math.min(Math.max(title.length, longest, 7), 160) }
  }),
)
const layout = computed(() => ({ gridTemplateColumns: columns.value.map(({ width }) => `${width}px`).join(' ') }))

function text(cell: number | string | undefined): string {
  if (blanks && Number.isNaN(cell)) return ''
  return typeof cell === 'number' ? formatNumber(cell, 7) : (cell ?? '')
}

function press(event: KeyboardEvent): void {
  const page = Math.floor((scroller.value?.clientHeight ?? 0) / rowHeight) - 1
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    End: Infinity,
    Home: -Infinity,
  }
  if (event.key in steps) {
    cursor.value = Math.min(Math.max(cursor.value + steps[event.key], 0), count.value - 1)
    virtualizer.value.scrollToIndex(cursor.value)
  } else if (event.key === 'Enter') table.choose?.(cursor.value)
  else if (event.key === 'c' && (event.ctrlKey || event.metaKey) && !getSelection()?.toString()) emit('copy')
  else return
  event.preventDefault()
}
</script>

<template>
  <div
    ref="scroller"
    class="data-grid selectable"
    role="grid"
    tabindex="0"
    :aria-label="table.title"
    :aria-rowcount="count + 1"
    :aria-activedescendant="virtualizer.getVirtualIndexes().includes(cursor) ? `${id}-${cursor}` : undefined"
    @keydown="press"
  >
    <div class="sheet" role="rowgroup" :style="{ height: `${virtualizer.getTotalSize()}px` }">
      <div class="row head" role="row" aria-rowindex="1" :style="layout">
        <span v-for="({ title, numeric }, k) in columns" :key="k" role="columnheader" :class="{ numeric }">{{
          title
        }}</span>
      </div>
      <div
        v-for="{ index, start } in virtualizer.getVirtualItems()"
        :id="`${id}-${index}`"
        :key="index"
        class="row body"
        role="row"
        :class="{ suspect: table.suspect?.(index), cursor: index === cursor }"
        :aria-rowindex="index + 2"
        :aria-selected="table.choose && index === table.chosen"
        :style="{ ...layout, top: `${start}px` }"
        :title="table.choose && 'Double-click, or press Enter, to choose it'"
        @click="cursor = index"
        @dblclick="table.choose?.(index)"
      >
        <span v-for="({ values, numeric }, k) in columns" :key="k" role="gridcell" :class="{ numeric }">
          {{ text(values[index]) }}
        </span>
      </div>
    </div>
  </div>
</template>

<style scoped>
.data-grid {
  overflow: auto;
  outline: none;
}

.sheet {
  position: relative;
  width: max-content;
  min-width: 100%;
}

.row {
  display: grid;
  width: 100%;
  height: 24px;
  border-bottom: 1px solid var(--grid);
  line-height: 23px;
}

.head {
  position: sticky;
  top: 0;
  z-index: 1;
  border-color: var(--border-strong);
  background: var(--panel);
  font-weight: 600;
}

.body {
  position: absolute;
}

.body:hover {
  background: var(--hover);
}

.body[aria-selected='true'] {
  background: var(--accent-soft);
}

.body.suspect {
  background: var(--error-soft);
  color: var(--error);
}

.data-grid:focus-visible .cursor {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}

span {
  padding: 0 12px;
  font-variant-numeric: normal;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.numeric {
  text-align: right;
}

.body .numeric {
  font-variant-numeric: tabular-nums;
}
</style>
