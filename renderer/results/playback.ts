import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import type { Field } from '../../core/common/result'
import { peakOf } from './motion'
import { useShown } from './shown'
import { chosenMode, modeCount } from './views/modal'

/** Where in its cycle or history the shown solution stands. */
export const usePlayback = defineStore('playback', () => {
  const shown = useShown()
  const progress = ref(0)
  const playing = ref(false)
  const speed = ref(1)

  const shape = computed((): Field | undefined => shown.solution?.fields.displacement)
  const warmth = computed((): Field | undefined => shown.solution?.fields.temperature)
  const modes = computed(() => (shown.solution ? modeCount(shown.solution) : 0))
  const mode = computed({
    get: () => (shown.subject && shown.solution ? chosenMode({ ...shown.subject, result: shown.solution }) : 0),
    set: (value) => shown.subject?.choices.set('mode', value),
  })
  const times = computed(() => {
    const all = [shape.value, warmth.value, ...Object.values(shown.solution?.values ?? {})]
    return all.find((each) => each?.axis === 'phase' || each?.axis === 'time')?.at.slice()
  })
  const moves = computed(() => times.value !== undefined || shape.value?.axis === 'index')

  /**
   * A motion is first seen at its largest: at t = 0, one near resonance would look almost still. Heat is first
   * seen at the end.
   */
  function rewind(): void {
    progress.value = shape.value ? peakOf(shape.value, mode.value).progress : Number(warmth.value?.axis === 'time')
  }

  watch(
    [() => shown.result, mode, moves, () => shown.focus?.opensAtPeak && shown.focus.caption],
    () => playing.value || rewind(),
    { immediate: true },
  )

  return { progress, playing, speed, modes, mode, times, moves, rewind }
})
