<script setup lang="ts">
import { fromUnit, toUnit } from '../../core/expr/units'
import NumberInput from '../explorer/NumberInput.vue'
import type { Range } from '../results/motion'
import { notify } from '../stores/notices'
import { usePicture } from './picture'
import { useSceneSettings } from './settings'

const { range, contour } = defineProps<{ range: Range; contour: string }>()
const picture = usePicture()
const settings = useSceneSettings()

function set(end: number, typed: number): void {
  const { unit, of } = picture.measure
  const [low, high] = range.with(end, (toUnit(typed, unit) - of(0)) / (of(1) - of(0)))
  if (low < high) settings.limits = { contour, low, high }
  else notify('The lowest colour must stand for less than the highest.', 'error')
}
</script>

<template>
  <div role="group" aria-label="Limits of the legend">
    <template v-for="(label, end) in ['Lowest colour', 'Highest colour']" :key="label">
      {{ label }}
      <NumberInput
        :label="label"
        :unit="picture.measure.unit"
        :model-value="fromUnit(picture.measure.of(range[end]), picture.measure.unit)"
        @update:model-value="set(end, $event)"
      />
    </template>
    <button type="button" class="button" :disabled="!picture.limited" @click="settings.limits = undefined">
      Whole range
    </button>
  </div>
</template>
