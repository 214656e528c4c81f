<script setup lang="ts">
import { Download, RotateCcw } from '@lucide/vue'
import { computed } from 'vue'
import { outside, shareOf, valueAt } from '../../core/vademecum'
import { Measure, percent } from '../results/measure'
import type { Subject } from '../results/view'
import { isPage } from '../page/mode'
import { useCommands } from '../stores/commands'
import IconButton from '../widgets/IconButton.vue'
import { explorationOf, sliderKey } from './exploration'
import NumberInput from './NumberInput.vue'
import { isDoubtful } from './readings'
import { chosenReading } from './selectors'
import VerifyControls from './VerifyControls.vue'

const steps = 200
const mostReadings = 4
const { subject } = defineProps<{ subject: Subject }>()
const commands = useCommands()
const exploration = computed(() => explorationOf(subject))
const vademecum = computed(() => exploration.value.vademecum)
const point = computed(() => exploration.value.point(subject.choices))
const extrapolated = computed(() => outside(vademecum.value, point.value))
const doubtful = computed(() => isDoubtful(vademecum.value, point.value))
const check = computed(() => exploration.value.checkHere(subject.choices))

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

/** The output that is charted is always among them. */
const readings = computed(() => {
  const singles = exploration.value.readings.filter(({ output }) => output.axis === 'none' && !output.extra)
  const charted = chosenReading(subject)
  const first = singles.slice(0, mostReadings)
  const shown = !charted || first.includes(charted) ? first : [...first.slice(0, mostReadings - 1), charted]
  return shown.map(({ name, output, entry, at }) => {
    const measure = Measure.ofValue(output.name, output.unit, subject)
    const solved = check.value?.result.values[output.name]?.data[entry]
    return { name, text: measure.text(at(point.value), 5), solved: solved === undefined ? '' : measure.text(solved, 5) }
  })
})

const accuracy = computed(() => {
  const { error, heldOut, parameters, fields, atlas } = vademecum.value
  if (error === Infinity) return 'The error is unknown'
  const count = heldOut.length / parameters.length
  return [
    count ? `Error ${percent(error)} on ${count} held-out solves` : `Estimated error ${percent(error)}`,
    atlas?.regions.length ? `, outside the flagged ${percent(1 - atlas.sound)} of the ranges` : '',
    fields.length ? `; 3D fields ${percent(Math.max(...fields.map((field) => field.error)))}` : '',
  ].join('')
})

const verdict = computed(() => {
  const counted = check.value?.comparisons.filter(({ output }) => !output.extra) ?? []
  const worst = counted.sort((a, b) => b.difference - a.difference).at(0)
  if (!worst) return undefined
  const isWorse = worst.difference > Math.max(vademecum.value.error, 1e-5)
  const text = `The true solve differs by ${percent(worst.difference)} in ${worst.output.name}`
  return { isWorse, text: isWorse ? `${text}, more than the stated error` : text }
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
      <span
        v-for="{ name, text, solved } in readings"
        :key="name"
        class="reading selectable"
        :class="{ beyond: doubtful }"
      >
        {{ name }} <output :aria-label="name" aria-live="off">{{ text }}</output>
        <span v-if="solved" class="muted">
          true <output :aria-label="`True ${name}`">{{ solved }}</output></span
        >
      </span>
      <span v-if="extrapolated" class="beyond">Outside the ranges: the error is unknown</span>
      <span v-else-if="doubtful" class="beyond">In a flagged region: the error does not hold</span>
      <span
        v-else
        :class="subject.result.converged ? 'muted' : 'beyond'"
        title="The largest error, relative to each output's largest size"
      >
        {{ accuracy }}
      </span>
      <span v-if="verdict" role="status" aria-label="Verification" :class="{ beyond: verdict.isWorse }">{{
        verdict.text
      }}</span>
    </div>
    <IconButton :icon="RotateCcw" label="Reset the sliders" @click="sliders.forEach(({ set }) => set(undefined))" />
    <VerifyControls v-if="!isPage" :subject="subject" />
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
  flex: none;
  min-width: 52px;
  max-width: 110px;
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
