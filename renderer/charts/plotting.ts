import { computed, onBeforeUnmount, onMounted, ref, shallowRef, watch, type Ref } from 'vue'
import type { Size } from '../results/size'
import type { Chart } from './chart'
import type { Plotter } from './engine'
import type { Look } from './look'
import { inTurn } from './turns'

type Given<Value> = Readonly<Ref<Value>>

/** Keeps a chart drawn in `plot`. It is `busy` until the drawing has caught up. */
export function usePlotting(
  [card, plot]: Given<HTMLElement | null>[],
  chart: Given<Chart>,
  look: Given<Look>,
  size: Given<Size | undefined>,
): { drawn: Given<boolean>; busy: Given<boolean> } {
  const plotter = shallowRef<Plotter>()
  const [inSight, drawn, waiting] = [ref(false), ref(false), ref(false)]
  const sight = new IntersectionObserver((entries) => (inSight.value = entries[entries.length - 1].isIntersecting))

  function draw(): void {
    waiting.value = false
    if (!size.value || !plotter.value) return
    plotter.value.show(chart.value, look.value, size.value)
    drawn.value = true
  }

  watch([chart, look, size, plotter, inSight], () => {
    // A chart that is scrolled out of sight waits, so that the sliders redraw only what is seen.
    if (drawn.value && !inSight.value) return
    waiting.value = true
    inTurn(draw)
  })
  onMounted(async () => {
    if (card.value) sight.observe(card.value)
    const { Plotter } = await import('./engine')
    if (plot.value) plotter.value = new Plotter(plot.value)
  })
  onBeforeUnmount(() => {
    sight.disconnect()
    plotter.value?.dispose()
    plotter.value = undefined
  })
  return { drawn, busy: computed(() => waiting.value || !drawn.value) }
}
