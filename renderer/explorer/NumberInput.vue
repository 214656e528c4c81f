<script setup lang="ts">
import { computed, ref } from 'vue'
import { formatNumber, quote } from '../../core/expr/display'
import { toUnit } from '../../core/expr/units'
import { typeset } from '../document/formulas'
import { notify } from '../stores/notices'
import { readAmount } from './amount'

const { unit = '', ...props } = defineProps<{ label: string; unit?: string; flagged?: boolean }>()
/** In SI units. */
const value = defineModel<number>({ required: true })
const draft = ref<string>()
const text = computed(() => formatNumber(toUnit(value.value, unit), 6))

function commit(): void {
  if (draft.value === undefined) return
  const amount = readAmount(draft.value, unit)
  const wanted = `a number${unit && ` in ${unit}, or with a unit of that kind`}`
  if (amount !== undefined) value.value = amount
  else notify(`${props.label} needs ${wanted}, not ${quote(draft.value)}.`, 'error')
  draft.value = undefined
}
</script>

<template>
  <label class="input number-input" :class="{ invalid: flagged }">
    <input
      :value="draft ?? text"
      :aria-label="label"
      :aria-invalid="flagged"
      spellcheck="false"
      @input="draft = ($event.target as HTMLInputElement).value"
      @focus="($event.target as HTMLInputElement).select()"
      @blur="commit"
      @keydown.enter="commit"
      @keydown.esc="draft = undefined"
    />
    <span v-if="unit" class="muted">{{ typeset(unit) }}</span>
  </label>
</template>

<style scoped>
.number-input {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 4px;
}

input {
  width: 60px;
  flex: 1;
  padding: 0;
  border: 0;
  outline: none;
  background: none;
  text-align: right;
}
</style>
