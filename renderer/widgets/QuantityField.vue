<script setup lang="ts">
import { Variable } from '@lucide/vue'
import { computed, ref, useId, watch } from 'vue'
import type { CaseDocument } from '../../core/case'
import type { Path } from '../../core/common/problems'
import { withUnit } from '../../core/expr/display'
import type { Quantity, QuantityRule } from '../../core/expr/schema'
import { namePattern } from '../../core/expr/tokens'
import { displayUnit } from '../../core/expr/units'
import { shortcutText } from '../commands/shortcuts'
import { coefficientsOf, isQuantity, plainLiteral, typeset } from '../document/formulas'
import { addParameter, extractCoefficient, freeSymbol, keyOf } from '../document/parameters'
import { samePath } from '../document/paths'
import { useProject } from '../stores/project'
import DropdownMenu from './DropdownMenu.vue'
import FieldRow from './FieldRow.vue'
import FormulaInput from './FormulaInput.vue'
import IconButton from './IconButton.vue'
import { readingOf, textOf } from './quantity-text'

const props = defineProps<{
  modelValue?: Quantity
  rule: QuantityRule
  /** Its place in the case, for that place's problems. The field itself writes nothing there. */
  path?: Path
  /** In place of the unit that the project's system gives to the rule's kind. */
  unit?: string
  /** Emptying it gives `undefined`. Otherwise that restores the value. */
  optional?: boolean
  /** For a cell of a table: no label and no button. */
  compact?: boolean
  /** It cannot be made a parameter. */
  plain?: boolean
  /** Its owner shows the unit and the problems. */
  bare?: boolean
}>()
const emit = defineEmits<{ 'update:modelValue': [value: Quantity | undefined] }>()

const project = useProject()
const id = useId()
const unit = computed(() => props.unit ?? displayUnit(props.rule.quantity, project.units))
const variables = computed(() => Object.keys(props.rule.variables ?? {}))
const stored = computed(() => textOf(props.modelValue, unit.value))
const text = ref(stored.value)
watch(stored, revert)

const fallback = computed(() => (isQuantity(props.rule.default) ? props.rule.default : undefined))
const reading = computed(() => readingOf(text.value, unit.value, props.rule, project.scope))

const problems = computed(() => {
  const { path } = props
  const known = path ? project.problems.filter((problem) => samePath(problem.path, path)) : []
  const { fault } = readingOf(stored.value, unit.value, props.rule, project.scope)
  return known.length || !fault ? known : [{ severity: 'error' as const, message: fault }]
})
const isInvalid = computed(() => problems.value.some(({ severity }) => severity === 'error'))

function revert(): void {
  text.value = stored.value
}

function commit(): void {
  const typed = text.value.trim()
  const isChange = typed !== stored.value && (typed || props.optional)
  revert()
  if (isChange) emit('update:modelValue', typed ? withUnit(typed, unit.value) : undefined)
}

function parametrise(rewrite: (draft: CaseDocument) => string): void {
  project.batch('Make a parameter', () => {
    let formula = ''
    project.edit('Add a parameter', (draft) => (formula = rewrite(draft)))
    emit('update:modelValue', formula)
  })
}

/** The whole value, with the unit that the field shows. */
const whole = computed(() => {
  const shown = stored.value || textOf(fallback.value, unit.value)
  return !props.plain && plainLiteral(shown) ? withUnit(shown, unit.value) : undefined
})

function moveWhole(value: Quantity, name?: string): void {
  const origin = { kind: props.rule.quantity, whole: props.rule.whole, key: keyOf(props.path), name }
  parametrise((draft) => addParameter(draft, value, origin))
}

/** The ways to make a parameter: of the whole value, or of one number in a formula. */
const candidates = computed(() => {
  const [value, formula] = [whole.value, stored.value]
  if (value !== undefined) return [{ label: String(value), run: () => moveWhole(value) }]
  return (props.plain ? [] : coefficientsOf(formula)).map((literal) => ({
    label: `${literal.text} ${literal.unitText ?? ''}`,
    run: () => parametrise((draft) => extractCoefficient(draft, formula, literal)),
  }))
})

/** Typing a new name over a number offers to keep the number under that name. */
const offer = computed(() => {
  const [value, name] = [whole.value, text.value.trim()]
  if (value === undefined || !namePattern.test(name) || freeSymbol(project.document, name) !== name) return undefined
  return { label: `New parameter ${name}`, detail: String(value), accept: () => moveWhole(value, name) }
})

function parametriseByKey(): void {
  commit()
  setTimeout(() => candidates.value.at(0)?.run())
}
</script>

<template>
  <FieldRow
    :id="id"
    :label="rule.title"
    :help="rule.description"
    :path="path"
    :problems="bare ? [] : problems"
    :compact="compact"
    :wide="variables.length > 0 && stored.length > 14"
  >
    <div class="input box" :class="{ invalid: isInvalid }">
      <FormulaInput
        :id="id"
        v-model="text"
        :variables="variables"
        :offer="offer"
        :placeholder="rule.whenEmpty ?? textOf(fallback, unit)"
        :aria-invalid="isInvalid"
        :aria-describedby="(problems.length && !bare) || rule.description ? `${id}-notes` : undefined"
        @commit="commit"
        @revert="revert"
        @keydown.ctrl.e.prevent="parametriseByKey"
        @keydown.meta.e.prevent="parametriseByKey"
      />
      <span v-if="!bare" class="suffix muted ellipsis" :style="{ '--typed': text.length }">{{
        typeset(reading.suffix)
      }}</span>
      <slot />
    </div>
    <template v-if="!compact">
      <DropdownMenu v-if="candidates.length > 1" :entries="candidates">
        <IconButton :icon="Variable" :label="`Make a number in ${rule.title} a parameter`" tabindex="-1" />
      </DropdownMenu>
      <IconButton
        v-else
        :class="{ idle: !candidates.length }"
        :icon="Variable"
        :label="`Make ${rule.title} a parameter`"
        :shortcut="shortcutText('CmdOrCtrl+E')"
        tabindex="-1"
        @click="candidates[0].run()"
      />
    </template>
  </FieldRow>
</template>

<style scoped>
.box {
  display: flex;
  flex: 1;
  align-items: center;
  padding: 0;
}
.box :deep(input) {
  flex: 1;
  width: 0;
  height: 100%;
  padding: 0 0 0 6px;
  border: 0;
  outline: none;
  background: none;
  text-overflow: ellipsis;
}
.box :deep(.button) {
  --control: 22px;
  border-left-color: var(--border);
  border-radius: 0 3px 3px 0;
}
.suffix {
  max-width: max(56%, 100% - (var(--typed) + 2) * 1ch);
  padding: 0 6px 0 2px;
  font-size: 11px;
}
.idle {
  visibility: hidden;
}
</style>
