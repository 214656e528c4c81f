<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import type { Subject } from '../results/view'
import IconButton from '../widgets/IconButton.vue'
import SelectField from '../widgets/SelectField.vue'
import { briefKey, briefOf, limitOn, search, targetsOf, type Brief, type Limit } from './design'
import { explorationOf } from './exploration'
import NumberInput from './NumberInput.vue'

const senses = [
  { value: true, label: 'Minimise' },
  { value: false, label: 'Maximise' },
]
const sides = [
  { value: true, label: 'at most' },
  { value: false, label: 'at least' },
]
const { subject } = defineProps<{ subject: Subject }>()
const exploration = computed(() => explorationOf(subject))
const brief = computed(() => briefOf(subject))
const targets = computed(() => targetsOf(subject))
const options = computed(() => [...targets.value.keys()].map((value) => ({ value, label: value })))

/** What was found is told only while the sliders and the brief stay as they were. */
const state = computed(() => JSON.stringify([brief.value, exploration.value.point(subject.choices)]))
const found = shallowRef<{ state: string; feasible: boolean; text: string }>()

const set = (change: Partial<Brief>): void => subject.choices.set(briefKey, { ...brief.value, ...change })
const setLimit = (i: number, limit: Limit): void => set({ limits: brief.value.limits.with(i, limit) })

function addLimit(): void {
  const { goal, limits } = brief.value
  set({ limits: [...limits, limitOn(subject, options.value.find(({ value }) => value !== goal)?.value ?? goal)] })
}

function toggle(name: string): void {
  const { held } = brief.value
  set({ held: held.includes(name) ? held.filter((other) => other !== name) : [...held, name] })
}

function find(): void {
  const outcome = search(subject)
  found.value = { ...outcome, state: state.value }
}
</script>

<template>
  <section aria-label="Best design">
    <p>
      <SelectField
        label="Aim"
        :options="senses"
        :model-value="brief.least"
        @update:model-value="set({ least: $event })"
      />
      <SelectField
        label="Goal"
        :options="options"
        :model-value="brief.goal"
        @update:model-value="set({ goal: $event })"
      />
      <span class="muted">by changing</span>
      <label v-for="{ name } in exploration.vademecum.parameters" :key="name">
        <input type="checkbox" :checked="!brief.held.includes(name)" @change="toggle(name)" />{{ name }}
      </label>
    </p>
    <p v-for="(limit, i) in brief.limits" :key="i">
      <span class="muted">Keep</span>
      <SelectField
        :label="`Quantity of limit ${i + 1}`"
        :options="options"
        :model-value="limit.target"
        @update:model-value="setLimit(i, limitOn(subject, $event))"
      />
      <SelectField
        :label="`Side of limit ${i + 1}`"
        :options="sides"
        :model-value="limit.atMost"
        @update:model-value="setLimit(i, { ...limit, atMost: $event })"
      />
      <NumberInput
        :label="`Limit ${i + 1}`"
        :unit="targets.get(limit.target)?.unit"
        :model-value="limit.value"
        @update:model-value="setLimit(i, { ...limit, value: $event })"
      />
      <IconButton :icon="X" :label="`Remove limit ${i + 1}`" @click="set({ limits: brief.limits.toSpliced(i, 1) })" />
    </p>
    <p>
      <button type="button" class="button" @click="addLimit"><Plus aria-hidden="true" /> Add a limit</button>
      <button type="button" class="button primary" @click="find">Search</button>
    </p>
    <div role="status" aria-label="Outcome of the search" :class="{ trouble: !found?.feasible }">
      {{ found?.state === state ? found.text : '' }}
    </div>
  </section>
</template>

<style scoped src="./panel.css" />
