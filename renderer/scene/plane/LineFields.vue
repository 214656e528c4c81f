<script setup lang="ts">
import { computed } from 'vue'
import NumberInput from '../../explorer/NumberInput.vue'
import { chooseLine, chosenLine, type Line } from '../../results/route'
import type { Choices } from '../../results/view'
import { usePicture } from '../picture'

const { choices } = defineProps<{ choices: Choices }>()
const picture = usePicture()
const line = computed((): Line => chosenLine(choices) ?? [0, 0, 0, 0])
const fields = [
  { caption: 'From x', label: 'Start x' },
  { caption: 'y', label: 'Start y' },
  { caption: 'to x', label: 'End x' },
  { caption: 'y', label: 'End y' },
]
</script>

<template>
  <div role="group" aria-label="Line of the path">
    <span class="muted">Click two points on the body, or type them.</span>
    <template v-for="({ caption, label }, k) in fields" :key="k">
      {{ caption }}
      <NumberInput
        :label="label"
        :unit="picture.length.unit"
        :model-value="line[k]"
        @update:model-value="chooseLine(choices, line.with(k, $event) as Line)"
      />
    </template>
  </div>
</template>
