<script setup lang="ts">
import { Download, RotateCcw } from '@lucide/vue'
import { computed } from 'vue'
import { outside, shareOf, valueAt } from '../../core/vademecum'
import { Measure, percent } from '../results/measure'
import type { Subject } from '../results/view'
import { explorationOf } from '../results/views/vademecum'
import { isPage } from '../page/mode'
import { useCommands } from '../stores/commands'
import IconButton from '../widgets/IconButton.vue'
import { sliderKey } from './exploration'
import NumberInput from './NumberInput.vue'

const steps = 200
const mostReadings = 4
const { subject } = defineProps<{ subject: Subject }>()
const commands = useCommands()
const exploration = computed(() => explorationOf(subject))
const vademecum = computed(() => exploration.value.vademecum)
const point = computed(() => exploration.value.point(subject.choices))
const extrapolated = computed(() => outside(vademecum.value, point.value))

const sliders = computed(() =>
  vademecum.value.parameters.map((parameter, i) => {
    const measure = Measure.ofParameter(parameter)
    const value = point.value[i]
    return {
      parameter,
      value,
      text: measure.text(value),
      range: `From ${parameter.range.map((end) => measure.text(end)).join(' to ')}`,
      beyond: outside({ ...vademecum.value, parameters: [parameter] }, [value]),
      set: (to: number | undefined) => subject.choices.set(sliderKey(parameter.name), to),
    }
  }),
)

const readings = computed(() => {
  const { values } = exploration.value.answer(subject.choices)
  const scalars = vademecum.value.outputs.filter(({ axis, extra }) => axis === 'none' && !extra)
  return scalars
    .slice(0, mostReadings)
    .map(({ name, unit }) => ({ name, text: Measure.ofResult(unit, subject.system).text(values[name].data[0], 5) }))
})

const accuracy = computed(() => {
  const { error, heldOut, parameters, fields } = vademecum.value
  const count = heldOut.length / parameters.length
  const own = count ? `Error ${percent(error)} on ${count} held-out solves` : `Estimated error ${percent(error)}`
  return fields.length ? `${own}; 3D fields ${percent(Math.max(...fields.map((field) => field.error)))}` : own
})
</script>

<template>
  <div>
    <div class="sliders">
      <div
        v-for="{ parameter, value, text, range, beyond, set } in sliders"
        :key="parameter.name"
        class="slider"
        :class="{ beyond }"
      >
        <span class="ellipsis" :title="parameter.name">{{ parameter.name }}</span>
        <input
          type="range"
          min="0"
          :max="steps"
          :value="Math.round(steps * shareOf(parameter, value))"
          :title="range"
          :aria-label="parameter.name"
          :aria-valuetext="text"
          @input="set(valueAt(parameter, ($event.target as HTMLInputElement).valueAsNumber / steps))"
        />
        <NumberInput
          :label="`Value of ${parameter.name}`"
          :unit="parameter.unit"
          :flagged="beyond"
          :model-value="value"
          :title="range"
          @update:model-value="set"
        />
      </div>
    </div>
    <div class="summary">
      <span v-for="{ name, text } in readings" :key="name" class="reading selectable" :class="{ beyond: extrapolated }">
        {{ name }} <output :aria-label="name" aria-live="off">{{ text }}</output>
      </span>
      <span v-if="extrapolated" class="beyond">Outside the ranges: the error is unknown</span>
      <span
        v-else
        :class="subject.result.converged ? 'muted' : 'beyond'"
        title="The largest error, relative to each output's largest size"
      >
        {{ accuracy }}
      </span>
    </div>
    <IconButton :icon="RotateCcw" label="Reset the sliders" @click="sliders.forEach(({ set }) => set(undefined))" />
    <button v-if="!isPage" type="button" class="button" @click="commands.run('file.exportVademecum')">
      <Download aria-hidden="true" /> Export…
    </button>
  </div>
</template>

<style scoped>
.sliders {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(250px, 1fr));
  gap: 4px 20px;
  width: 100%;
  max-height: 112px;
  overflow-y: auto;
}

.slider {
  display: flex;
  align-items: center;
  gap: 8px;
}

.slider > span {
  flex: 0 0 52px;
  font-weight: 500;
}

.slider > :deep(.number-input) {
  min-width: 104px;
}

.summary {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  gap: 0 14px;
}

output {
  display: inline-block;
  min-width: 64px;
  font-weight: 600;
}

.beyond {
  --accent: var(--error);
  color: var(--error);
}
</style>
