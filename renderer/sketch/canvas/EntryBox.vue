<script setup lang="ts">
import { Variable } from '@lucide/vue'
import { computed, onMounted, ref, useTemplateRef } from 'vue'
import { withUnit } from '../../../core/expr/display'
import { displayUnit } from '../../../core/expr/units'
import { plainLiteral } from '../../document/formulas'
import { freeSymbol } from '../../document/parameters'
import { textOf } from '../../widgets/quantity-text'
import IconButton from '../../widgets/IconButton.vue'
import type { Sheet } from '../edit/sheet'
import { readAnswer, type Answer } from '../edit/typed'
import type { Entry } from './session'
import { clamp, type Extent } from './view'

const { entry, sheet, canvas } = defineProps<{ entry: Entry; sheet: Sheet; canvas: Extent }>()
const emit = defineEmits<{ answer: [answers: Answer[]]; close: [] }>()

const units = entry.questions.map(({ kind = 'length' }) => displayUnit(kind, sheet.document.units))
const given = entry.questions.map(({ quantity }, i) => textOf(quantity, units[i]))
const texts = ref(given.with(0, entry.typed || given[0]))
const refused = ref(false)
const form = useTemplateRef('form')

const readings = computed(() =>
  entry.questions.map((question, i) =>
    given[i] && texts.value[i] === given[i]
      ? { quantity: question.quantity }
      : readAnswer(texts.value[i], question, sheet),
  ),
)
const fault = computed(() => readings.value.find((reading) => typeof reading === 'string'))
const note = computed(() => {
  const [first] = readings.value
  if (typeof first === 'string' || plainLiteral(first.quantity)) return 'A number, a formula, or name = value'
  const shown = sheet.show(first.defines?.value ?? first.quantity, entry.questions[0].kind)
  return first.defines ? `Parameter ${first.defines.name} = ${shown}` : shown
})
const isBare = (i: number): boolean => withUnit(texts.value[i], 'm') !== texts.value[i].trim()

const width = 236
const place = {
  width: `${width}px`,
  left: `${clamp(entry.at.sx - width / 2, 4, canvas.width - width - 4)}px`,
  top: `${clamp(entry.at.sy - 18, 4, canvas.height - 60 - 28 * given.length)}px`,
}

function submit(): void {
  const answers = readings.value.filter((reading) => typeof reading !== 'string')
  refused.value = answers.length < given.length
  if (!refused.value) emit('answer', answers)
}

function makeParameter(stem: string): void {
  if (!texts.value[0].includes('=')) texts.value[0] = `${freeSymbol(sheet.document, stem)} = ${texts.value[0]}`
  submit()
}

function leave({ relatedTarget }: FocusEvent): void {
  if (relatedTarget instanceof Node && form.value?.contains(relatedTarget)) return
  if (entry.stem && !fault.value && texts.value[0] !== given[0]) submit()
  else emit('close')
}

onMounted(() => {
  const input = form.value?.querySelector('input')
  input?.focus()
  if (!entry.typed) input?.select()
})
</script>

<template>
  <div ref="form" class="entry" :style="place" tabindex="-1" @focusout="leave" @keydown.esc.stop="emit('close')">
    <div v-for="(question, i) in entry.questions" :key="i" class="row">
      <span v-if="!entry.stem" class="name muted">{{ question.name }}</span>
      <label class="input" :class="{ invalid: refused && typeof readings[i] === 'string' }">
        <input v-model="texts[i]" :aria-label="question.name" spellcheck="false" @keydown.enter.stop="submit" />
        <span v-if="isBare(i)" class="muted">{{ units[i] }}</span>
      </label>
      <IconButton v-if="entry.stem" :icon="Variable" label="Make this a parameter" @click="makeParameter(entry.stem)" />
    </div>
    <p v-if="refused && fault" class="fault" role="alert">{{ fault }}</p>
    <p v-else class="muted">{{ note }}</p>
  </div>
</template>

<style scoped>
.entry {
  position: absolute;
  display: grid;
  gap: 4px;
  padding: 5px;
  border: 1px solid var(--border);
  border-radius: 6px;
  outline: none;
  background: var(--raised);
  box-shadow: var(--shadow);
}
.row,
label {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 4px;
}
.name {
  width: 64px;
}
input {
  flex: 1;
  width: 0;
  padding: 0;
  border: 0;
  outline: none;
  background: none;
}
p {
  font-size: 11px;
  overflow-wrap: anywhere;
}
.fault {
  color: var(--error);
}
</style>
