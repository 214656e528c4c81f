<script setup lang="ts">
import { entryOf } from '../../core/case'
import { startsWith, type Problem } from '../../core/common/problems'
import type { Quantity } from '../../core/expr/schema'
import { typeset } from '../document/formulas'
import { rangeAround } from '../document/parameters'
import { impliedUnit } from '../document/references'
import { useProject } from '../stores/project'
import PagedRows from '../widgets/PagedRows.vue'
import ProblemNotes from '../widgets/ProblemNotes.vue'
import QuantityField from '../widgets/QuantityField.vue'
import { reveal } from './reveal'

defineProps<{ names: string[] }>()
const project = useProject()

const unitOf = (name: string): string => impliedUnit(project.current, ['parameters', name])
const entry = (name: string): { value: Quantity; range?: Quantity[] } =>
  entryOf(project.document.parameters, name) ?? { value: 0 }
const problemsOf = (name: string): Problem[] =>
  project.problems.filter(({ path }) => startsWith(path, ['parameters', name]))

/** Emptying either end removes the range. */
function setEnd(name: string, end: number, typed: Quantity | undefined): void {
  const { value, range = rangeAround(value) ?? [value, value] } = entry(name)
  project.setAt(
    ['parameters', name, 'range'],
    typed === undefined ? undefined : range.with(end, typed),
    `Change the range of ${name}`,
  )
}
</script>

<template>
  <div class="stack">
    <div class="row muted" aria-hidden="true"><span /><span>Value</span><span>From</span><span>To</span></div>
    <PagedRows v-slot="{ index }" :count="names.length">
      <div :key="names[index]" class="row">
        <button class="name" :title="`Show ${names[index]}`" @click="reveal(['parameters', names[index]])">
          <span class="ellipsis">{{ names[index] }}</span>
          <small class="muted ellipsis">{{ typeset(unitOf(names[index])) }}</small>
        </button>
        <QuantityField
          :model-value="entry(names[index]).value"
          :rule="{ quantity: 'any', title: `Value of ${names[index]}` }"
          :unit="unitOf(names[index])"
          compact
          plain
          bare
          @update:model-value="project.setAt(['parameters', names[index], 'value'], $event, `Change ${names[index]}`)"
        />
        <QuantityField
          v-for="(word, end) in ['Lowest', 'Highest']"
          :key="word"
          :model-value="entry(names[index]).range?.[end]"
          :rule="{ quantity: 'any', title: `${word} ${names[index]}` }"
          :unit="unitOf(names[index])"
          compact
          plain
          bare
          optional
          @update:model-value="setEnd(names[index], end, $event)"
        />
      </div>
      <ProblemNotes :problems="problemsOf(names[index])" />
    </PagedRows>
  </div>
</template>

<style scoped>
.row {
  display: grid;
  grid-template-columns: minmax(76px, 27%) repeat(3, minmax(0, 1fr));
  gap: 4px;
}
.row.muted {
  font-size: 11px;
}
.name {
  display: flex;
  align-items: baseline;
  gap: 5px;
  min-width: 0;
  line-height: var(--control);
}
.name:hover span {
  text-decoration: underline;
}
small {
  flex-shrink: 100;
  font-size: 11px;
}
</style>
