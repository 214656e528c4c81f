import { computed, shallowRef, type ComputedRef, type Ref } from 'vue'
import type { Placing, Shares } from './placing'
import type { Ranges } from './zoom'

type Pixel = [left: number, top: number]

/** In pixels: a shorter drag is a click, and a thinner box zooms along one axis alone. */
const [leastDrag, thinBox] = [5, 16]
const keyFactor = 1.5
const keyShift = 0.2

const scaled = (factor: number, about = 0.5): Shares => [about - about / factor, about + (1 - about) / factor]
const shifted = (share: number): Shares => [share, 1 + share]

/** Within the element that listens. */
export function pixelOf({ currentTarget, clientX, clientY }: MouseEvent): Pixel {
  const { left, top } = (currentTarget as Element).getBoundingClientRect()
  return [clientX - left, clientY - top]
}

export interface Gestures {
  /** The style of the box that is being dragged. */
  box: ComputedRef<Record<string, string> | undefined>
  listeners: Record<string, (event: never) => void>
}

/** Zooming and panning by pointer and keys. `choose` gets the clicks that end no drag. */
export function useGestures(
  placing: Readonly<Ref<Placing | undefined>>,
  ranges: Ref<Ranges>,
  choose: (event: MouseEvent) => void,
): Gestures {
  const drag = shallowRef<{ from: Pixel; to?: Pixel; place: Placing; before: Ranges; pans: boolean }>()
  let wasDragged = false

  /** Shows these shares of what `place` shows. */
  function show(across?: Shares, up?: Shares, place = placing.value, before = ranges.value): void {
    if (place) ranges.value = place.ranges(before, across, up)
  }

  const boxed = computed((): [across?: Shares, up?: Shares] | undefined => {
    const { from, to, place, pans } = drag.value ?? {}
    if (!from || !to || !place || pans) return undefined
    const [start, end] = [from, to].map((pixel) => place.sharesAt(...pixel).map((s) => Math.min(Math.max(s, 0), 1)))
    const [across, up] = [0, 1].map((k): Shares => [Math.min(start[k], end[k]), Math.max(start[k], end[k])])
    const [width, height] = [(across[1] - across[0]) * place.area.width, (up[1] - up[0]) * place.area.height]
    if (Math.max(width, height) < leastDrag) return undefined
    if (place.chart.square || Math.min(width, height) >= thinBox) return [across, up]
    return width >= height ? [across, undefined] : [undefined, up]
  })

  const box = computed(() => {
    if (!boxed.value || !drag.value) return undefined
    const [[x0, x1] = [0, 1], [y0, y1] = [0, 1]] = boxed.value
    const { left, top, width, height } = drag.value.place.area
    return {
      translate: `${left + x0 * width}px ${top + (1 - y1) * height}px`,
      width: `${(x1 - x0) * width}px`,
      height: `${(y1 - y0) * height}px`,
    }
  })

  function pointerdown(event: PointerEvent): void {
    const [from, place] = [pixelOf(event), placing.value]
    wasDragged = false
    if (event.button || !place?.holds(...from) || place.chart.uprights) return
    drag.value = { from, place, before: ranges.value, pans: event.shiftKey }
  }

  function pointermove(event: PointerEvent): void {
    if (!event.buttons) drag.value = undefined
    if (!drag.value) return
    const [{ from, place, before, pans }, to] = [drag.value, pixelOf(event)]
    if (!wasDragged && Math.hypot(to[0] - from[0], to[1] - from[1]) < leastDrag) return
    wasDragged = true
    ;(event.currentTarget as Element).setPointerCapture(event.pointerId)
    drag.value = { ...drag.value, to }
    const [across, up] = [(from[0] - to[0]) / place.area.width, (to[1] - from[1]) / place.area.height]
    if (pans) show(before.x && shifted(across), before.y && shifted(up), place, before)
  }

  function pointerup(): void {
    const [across, up] = boxed.value ?? []
    if (boxed.value && drag.value) ranges.value = drag.value.place.ranges(ranges.value, across, up, true)
    drag.value = undefined
  }

  /** The wheel alone scrolls the list of charts. A pinch comes as the wheel with Ctrl. */
  function wheel(event: WheelEvent): void {
    const place = placing.value
    if (!(event.ctrlKey || event.metaKey) || !place) return
    event.preventDefault()
    const [across, up] = place.sharesAt(...pixelOf(event))
    const factor = Math.exp(-Math.min(Math.max(event.deltaY, -40), 40) / 150)
    show(scaled(factor, across), ranges.value.y || place.isMap ? scaled(factor, up) : undefined)
  }

  function keydown(event: KeyboardEvent): void {
    const zoomBy = (factor: number) => () => show(scaled(factor), placing.value?.isMap ? scaled(factor) : undefined)
    const vertical = (sign: number) => () =>
      show(undefined, event.shiftKey ? scaled(keyFactor ** sign) : ranges.value.y && shifted(sign * keyShift))
    const actions: Record<string, () => void> = {
      '+': zoomBy(keyFactor),
      '=': zoomBy(keyFactor),
      '-': zoomBy(1 / keyFactor),
      ArrowLeft: () => show(ranges.value.x && shifted(-keyShift)),
      ArrowRight: () => show(ranges.value.x && shifted(keyShift)),
      ArrowUp: vertical(1),
      ArrowDown: vertical(-1),
      f: () => (ranges.value = {}),
      ...(drag.value && { Escape: () => (drag.value = undefined) }),
    }
    if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in actions)) return
    event.preventDefault()
    actions[event.key]()
  }

  return {
    box,
    listeners: {
      pointerdown,
      pointermove,
      pointerup,
      pointercancel: () => (drag.value = undefined),
      wheel,
      keydown,
      click: (event: MouseEvent) => wasDragged || choose(event),
      dblclick: (event: MouseEvent) => placing.value?.holds(...pixelOf(event)) && (ranges.value = {}),
    },
  }
}
