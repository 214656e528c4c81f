<script setup lang="ts">
import { Pause, Play } from '@lucide/vue'
import { computed, watch } from 'vue'
import { formatNumber } from '../../core/expr/display'
import { timeAt } from '../results/motion'
import { usePlayback } from '../results/playback'
import { useShown } from '../results/shown'
import { contactDetails } from '../results/views/contact/pair'
import { modeName } from '../results/views/modal'
import IconButton from '../widgets/IconButton.vue'
import SelectField from '../widgets/SelectField.vue'

const speeds = [0.25, 0.5, 1, 2].map((value) => ({ value, label: `${value}×` }))
const shown = useShown()
const playback = usePlayback()

/** A long history takes longer, or its swings would blur. */
const secondsPerCycle = computed(() => Math.min(Math.max(((playback.times?.length ?? 0) - 300) / 100, 2), 60))

/** A loading history has nothing between its steps. */
const steps = computed(() => Math.max(((shown.solution && contactDetails(shown.solution))?.times.length ?? 361) - 1, 1))
const modes = computed(() => {
  const { solution } = shown
  return solution
    ? Array.from({ length: playback.modes }, (_, value) => ({ value, label: modeName(solution, value) }))
    : []
})
const step = computed({
  get: () => Math.round(steps.value * playback.progress),
  set(value) {
    playback.playing = false
    playback.progress = value / steps.value
  },
})
const reading = computed(() =>
  playback.times ? `t = ${formatNumber(timeAt(playback.times, playback.progress), 4)} s` : `phase ${step.value}°`,
)

// The loop lives here, so that it ends whenever the strip is out of sight.
watch(
  () => playback.playing,
  (playing, _, onCleanup) => {
    if (!playing) return
    let last: number | undefined
    let request = requestAnimationFrame(function advance(now) {
      const seconds = Math.min((now - (last ?? now)) / 1000, 0.25)
      playback.progress = (playback.progress + (playback.speed * seconds) / secondsPerCycle.value) % 1
      last = now
      request = requestAnimationFrame(advance)
    })
    onCleanup(() => cancelAnimationFrame(request))
  },
  { immediate: true },
)
</script>

<template>
  <div>
    <IconButton
      :icon="playback.playing ? Pause : Play"
      :label="playback.playing ? 'Pause' : 'Play'"
      @click="playback.playing = !playback.playing"
    />
    <SelectField v-if="modes.length && !shown.view?.stepper" v-model="playback.mode" label="Mode" :options="modes" />
    <input
      v-model.number="step"
      type="range"
      min="0"
      :max="steps"
      :aria-label="playback.times ? 'Time' : 'Phase'"
      :aria-valuetext="reading"
    />
    <span class="reading">{{ reading }}</span>
    <SelectField v-model="playback.speed" label="Playback speed" :options="speeds" />
  </div>
</template>

<style scoped>
.reading {
  min-width: 92px;
}
</style>
