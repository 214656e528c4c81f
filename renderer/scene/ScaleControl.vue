<script setup lang="ts">
import { computed } from 'vue'
import NumberInput from '../explorer/NumberInput.vue'
import { usePicture } from './picture'
import { useSceneSettings } from './settings'

const stepsPerDecade = 10
const picture = usePicture()
const settings = useSceneSettings()

/** Steps from the automatic scale, on a logarithmic run. */
const step = computed({
  get: () => Math.round(stepsPerDecade * Math.log10(picture.scale / picture.automaticScale)),
  set: (to) => (settings.scale = Number((picture.automaticScale * 10 ** (to / stepsPerDecade)).toPrecision(2))),
})
</script>

<template>
  <span class="muted">Scale</span>
  <input
    v-model.number="step"
    type="range"
    min="-15"
    max="10"
    aria-label="Deformation scale"
    :aria-valuetext="`${picture.scale}`"
  />
  <NumberInput
    label="Scale factor"
    :title="
      picture.isMode ? 'The length that the largest deflection is drawn as' : '1 is the true scale, and 0 is undeformed'
    "
    :unit="picture.isMode ? picture.length.unit : ''"
    :model-value="picture.scale"
    @update:model-value="settings.scale = Math.abs($event)"
  />
  <button
    type="button"
    class="button quiet"
    title="Choose the scale automatically"
    :aria-pressed="settings.scale === undefined"
    @click="settings.scale = settings.scale === undefined ? picture.scale : undefined"
  >
    Auto
  </button>
</template>

<style scoped>
input {
  width: 52px;
}
</style>
