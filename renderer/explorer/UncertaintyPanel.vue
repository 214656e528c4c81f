<script setup lang="ts">
import { computed } from 'vue'
import { fromUnit, inSI } from '../../core/expr/units'
import type { Subject } from '../results/view'
import SelectField from '../widgets/SelectField.vue'
import { explorationOf } from './exploration'
import NumberInput from './NumberInput.vue'
import { lawOptions, spreadSummary, uncertaintyKey, uncertaintyOf, type Uncertainty } from './uncertainty'

const { subject } = defineProps<{ subject: Subject }>()
const rows = computed(() =>
  explorationOf(subject).vademecum.parameters.map((parameter) => {
    const { name, unit } = parameter
    const now = uncertaintyOf(parameter, subject.choices)
    const set = (change: Partial<Uncertainty>): void => subject.choices.set(uncertaintyKey(name), { ...now, ...change })
    // A width is a difference, which a unit with an offset would misstate.
    return { ...now, name, unit: fromUnit(0, unit) ? inSI(unit) : unit, set }
  }),
)
const summary = computed(() => spreadSummary(subject))
</script>

<template>
  <section aria-label="Uncertain parameters">
    <p v-for="{ name, unit, law, width, set } in rows" :key="name">
      <strong class="ellipsis" :title="name">{{ name }}</strong>
      <SelectField
        :label="`Distribution of ${name}`"
        :options="lawOptions"
        :model-value="law"
        @update:model-value="set({ law: $event })"
      />
      <NumberInput
        v-if="law === 'normal' || law === 'uniform'"
        :label="`Spread of ${name}`"
        :unit="unit"
        :model-value="width"
        @update:model-value="set({ width: $event })"
      />
    </p>
    <p class="selectable">
      <span v-for="[name, text] in summary.figures" :key="name">
        <span class="muted">{{ name }}</span> <output :aria-label="name" aria-live="off">{{ text }}</output>
      </span>
    </p>
    <p v-if="summary.doubt" class="trouble">{{ summary.doubt }}</p>
  </section>
</template>

<style scoped src="./panel.css" />
