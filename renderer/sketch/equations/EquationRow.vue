<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue'
import { computed, ref, useId, watch } from 'vue'
import { ruleCompleter } from '../../../core/case'
import { ProblemList, startsWith, type Path } from '../../../core/common/problems'
import { withUnit } from '../../../core/expr/display'
import type { QuantityRule } from '../../../core/expr/schema'
import { deleteItems, rename } from '../../commands/item-actions'
import { formAt } from '../../document/form'
import { isQuantity, namesOf } from '../../document/formulas'
import { pathKey, samePath, writeAt } from '../../document/paths'
import { summaryOf } from '../../document/summaries'
import { useProject } from '../../stores/project'
import { useSelection } from '../../stores/selection'
import FormulaInput from '../../widgets/FormulaInput.vue'
import IconButton from '../../widgets/IconButton.vue'
import ProblemNotes from '../../widgets/ProblemNotes.vue'
import QuantityField from '../../widgets/QuantityField.vue'
import TextInput from '../../widgets/TextInput.vue'
import type { Line } from './lines'
import TypesetLine from './TypesetLine.vue'

const { line } = defineProps<{ line: Line }>()
const project = useProject()
const selection = useSelection()
const id = useId()

const title = computed(() => summaryOf(project.current, line.path).title)
const ruleAt = (path: Path, label: string): QuantityRule =>
  ruleCompleter(project.document)({ quantity: 'any', ...formAt(project.document, path)?.label, title: label })

const stored = computed(() => String(line.formula?.source ?? ''))
const text = ref(stored.value)
const revert = (): string => (text.value = stored.value)
watch(stored, revert)

const rule = computed(() => ruleAt(line.formula?.path ?? line.path, title.value))
const variables = computed(() => Object.keys(rule.value.variables ?? {}))
const nameFault = ref<string>()
watch(
  () => project.document,
  () => (nameFault.value = undefined),
)

/** Those of the formula as it stands in the field, and the rest as the case has them. */
const problems = computed(() => {
  const list = new ProblemList()
  const path = line.formula?.path
  const isTyping = path && text.value !== stored.value
  if (path && text.value.trim()) list.attempt(() => project.scope.compile(text.value, rule.value, path, list))
  for (const problem of project.problems)
    if (startsWith(problem.path, line.path) && !(isTyping && samePath(problem.path, path))) list.add(problem)
  if (nameFault.value) list.error(line.path, nameFault.value)
  return list.problems
})
const fault = computed(() =>
  problems.value.find(({ path, severity }) => severity === 'error' && samePath(path, line.formula?.path ?? [])),
)

const unknownNames = computed(() => {
  const known = ['pi', '__proto__', ...variables.value, ...project.scope.names]
  return [...new Set(namesOf(stored.value))].filter((name) => !known.includes(name)).slice(0, 6)
})

const numbers = computed(() => {
  const { group, path, name } = line
  if (group === 'states')
    return [{ path: [...path, 'initial'], caption: 'starts at', label: `Initial value of ${name}` }]
  if (group !== 'algebraic') return []
  return [
    { path: [...path, 'within', 0], caption: 'starts between', label: `Least initial value of ${name}` },
    { path: [...path, 'within', 1], caption: 'and', label: `Greatest initial value of ${name}` },
  ]
})

function quantityAt(path: Path): string | number | undefined {
  const value = project.valueAt(path)
  return isQuantity(value) ? value : undefined
}

function commit(): void {
  const typed = text.value.trim()
  revert()
  if (line.formula && typed && typed !== stored.value)
    project.setAt(line.formula.path, withUnit(typed, ''), `Change ${title.value}`)
}

function addParameter(name: string): void {
  project.edit(`Add ${name}`, (draft) => writeAt(draft, ['parameters', name], { value: 1 }))
  selection.select(['parameters', name])
}
</script>

<template>
  <div
    class="line"
    role="group"
    :aria-label="title"
    :class="{ selected: selection.has(line.path) }"
    :data-line="pathKey(line.path)"
    @pointerdown="selection.select(line.path)"
    @focusin="selection.select(line.path)"
  >
    <div v-if="line.formula" class="math" tabindex="-1">
      <TypesetLine :line="line" :text="text" :fault="fault?.span" />
    </div>
    <div class="fields">
      <TextInput
        v-if="line.name !== undefined"
        class="name"
        :aria-label="`Name of ${title}`"
        :model-value="line.name"
        @update:model-value="nameFault = rename(line.path, $event)"
      />
      <template v-if="line.formula">
        <span class="muted">{{ line.group === 'states' ? 'rate' : line.name === undefined ? '0 =' : '=' }}</span>
        <FormulaInput
          v-model="text"
          class="input formula"
          :class="{ invalid: fault }"
          :variables="variables"
          :aria-label="line.group === 'states' ? `Rate of ${title}` : `Formula of ${title}`"
          :aria-invalid="!!fault"
          :aria-describedby="id"
          @commit="commit"
          @revert="revert"
        />
      </template>
      <template v-for="{ path, caption, label } in numbers" :key="label">
        <span class="muted">{{ caption }}</span>
        <QuantityField
          class="number"
          :model-value="quantityAt(path)"
          :rule="ruleAt(path, label)"
          :path="path"
          compact
          bare
          @update:model-value="project.setAt(path, $event, `Change ${title}`)"
        />
      </template>
      <IconButton class="delete" :icon="Trash2" :label="`Delete ${title}`" @click="deleteItems([line.path])" />
    </div>
    <div :id="id"><ProblemNotes :problems="problems" /></div>
    <div v-if="unknownNames.length" class="fields">
      <button v-for="name in unknownNames" :key="name" class="button" @click="addParameter(name)">
        <Plus class="muted" />Parameter {{ name }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.line {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 3px;
  padding: 6px 6px 3px 10px;
  border-left: 2px solid transparent;
}

.selected {
  border-left-color: var(--accent);
  background: var(--panel);
}

.math {
  display: flex;
  align-items: center;
  min-height: 34px;
  padding: 3px 0;
  overflow: auto hidden;
  outline: none;
  font-size: 17px;
}

.fields {
  display: flex;
  align-items: center;
  gap: 6px;
  white-space: nowrap;
}

.name {
  flex: none;
  width: 72px;
}

.fields :deep(.formula) {
  flex: 1;
  width: 0;
}

.number {
  flex: 0 1 clamp(80px, 22%, 170px);
}

.delete {
  margin-left: auto;
}
</style>
