<script setup lang="ts">
import { computed } from 'vue'
import type { Reading, ReadingOptions } from '../../core/tables'
import type { Option } from '../widgets/options'
import SelectField from '../widgets/SelectField.vue'
import TextInput from '../widgets/TextInput.vue'

/** `found` is how the file was last read, which shows wherever the analyst has set nothing. */
const { found = undefined } = defineProps<{ found?: Reading }>()
const options = defineModel<ReadingOptions>({ required: true })

type Key = keyof ReadingOptions
const rowKeys = { headerRow: 'Row of names', unitRow: 'Row of units', firstRow: 'First row', lastRow: 'Last row' }
const separators = { ',': 'Comma', ';': 'Semicolon', tab: 'Tab', space: 'Spaces', '|': 'Bar', none: 'One column' }

const format = computed(() => found?.format ?? 'text')
const hasRows = computed(() => format.value === 'text' || format.value === 'xlsx')

const menus = computed(() => {
  const menu = (
    key: Key,
    label: string,
    entries: [unknown, string][],
  ): { key: Key; label: string; offered: Option<unknown>[] } => {
    const current = found?.[key as keyof Reading]
    const name = entries.find(([value]) => value === current)?.[1] ?? current
    const automatic = name && options.value[key] === undefined ? `Found: ${name}` : 'Automatic'
    const own = options.value[key]
    const all =
      own === undefined || entries.some(([value]) => value === own) ? entries : [...entries, [own, String(own)]]
    return {
      key,
      label,
      offered: [
        { value: undefined, label: automatic },
        ...all.map(([value, text]) => ({ value, label: String(text) })),
      ],
    }
  }
  const { sheets = [], tables = [] } = found ?? {}
  return [
    (sheets.length > 1 || options.value.sheet) &&
      menu(
        'sheet',
        'Sheet',
        sheets.map((name) => [name, name]),
      ),
    (tables.length > 1 || options.value.table) &&
      menu(
        'table',
        'Table',
        tables.map((name, i) => [i + 1, name]),
      ),
    format.value === 'text' && menu('separator', 'Separator', Object.entries(separators)),
    format.value !== 'uff' && menu('decimal', 'Decimal mark', Object.entries({ '.': 'Point', ',': 'Comma' })),
    hasRows.value &&
      menu('dates', 'Dates', Object.entries({ dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' })),
  ].filter((entry) => typeof entry === 'object')
})

function set(key: Key, value: unknown): void {
  // Rows and units belong to the table that they were set for.
  const { sheet, separator, decimal, dates, missing } = options.value
  const kept = key === 'sheet' || key === 'table' ? { sheet, separator, decimal, dates, missing } : options.value
  options.value = Object.fromEntries(Object.entries({ ...kept, [key]: value }).filter(([, each]) => each !== undefined))
}

function setRow(key: keyof typeof rowKeys, text: string): void {
  const least = key === 'firstRow' || key === 'lastRow' ? 1 : 0
  if (!text) set(key, undefined)
  else if (/^(\d{1,9}|none)$/i.test(text) && (Number(text) || 0) >= least) set(key, Number(text) || 0)
}

function setMissing(text: string): void {
  const markers = text
    .split(';')
    .map((marker) => marker.trim())
    .filter(Boolean)
  set('missing', markers.length ? markers.slice(0, 100) : undefined)
}
</script>

<template>
  <div class="fields">
    <label v-for="{ key, label, offered } in menus" :key="key">
      <span class="muted">{{ label }}</span>
      <SelectField
        :label="label"
        :options="offered"
        :model-value="options[key]"
        @update:model-value="set(key, $event)"
      />
    </label>
    <template v-if="hasRows">
      <label v-for="(label, key) in rowKeys" :key="key">
        <span class="muted">{{ label }}</span>
        <TextInput
          :model-value="String(options[key] ?? '')"
          :placeholder="found?.[key] === undefined ? 'Automatic' : `Found: ${found[key] || 'none'}`"
          @update:model-value="setRow(key, $event)"
        />
      </label>
      <label title="What the logger writes for no reading. Put semicolons between several.">
        <span class="muted">No reading</span>
        <TextInput
          :model-value="options.missing?.join('; ') ?? ''"
          placeholder="Such as -9999"
          @update:model-value="setMissing"
        />
      </label>
    </template>
  </div>
</template>

<style scoped>
.fields,
label {
  display: grid;
  gap: 4px 8px;
  align-items: center;
}
label {
  grid-template-columns: 86px minmax(0, 1fr);
}
</style>
