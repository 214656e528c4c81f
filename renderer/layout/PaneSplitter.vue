<script setup lang="ts">
/** `side` is where the pane that it sizes lies. */
const { side, least, most } = defineProps<{
  label: string
  side: 'left' | 'right' | 'below'
  least: number
  most: number
}>()
const size = defineModel<number>({ required: true })

const sign = side === 'left' ? 1 : -1
const along = (event: PointerEvent): number => sign * (side === 'below' ? event.clientY : event.clientX)
let offset: number | undefined

function resize(wanted: number): void {
  size.value = Math.round(Math.min(Math.max(wanted, least), most))
}

function grab(event: PointerEvent): void {
  ;(event.currentTarget as HTMLElement).setPointerCapture(event.pointerId)
  offset = size.value - along(event)
}

function drag(event: PointerEvent): void {
  if (offset !== undefined) resize(offset + along(event))
}

function nudge({ key }: KeyboardEvent): void {
  const step = ({ ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 } as Record<string, number>)[key]
  if (step) resize(size.value + 16 * sign * step)
}
</script>

<template>
  <div
    class="splitter"
    :class="side"
    role="separator"
    tabindex="0"
    :aria-label="label"
    :aria-orientation="side === 'below' ? 'horizontal' : 'vertical'"
    :aria-valuenow="size"
    :aria-valuemin="least"
    :aria-valuemax="most"
    @pointerdown="grab"
    @pointermove="drag"
    @lostpointercapture="offset = undefined"
    @keydown="nudge"
  />
</template>

<style scoped>
.splitter {
  position: relative;
  z-index: 5;
  flex: 0 0 1px;
  outline: none;
  background: var(--border);
  cursor: col-resize;
  touch-action: none;
}
.splitter::after {
  position: absolute;
  inset: 0 -3px;
  content: '';
}
.below {
  cursor: row-resize;
}
.below::after {
  inset: -3px 0;
}
.splitter:is(:hover, :focus-visible) {
  background: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}
</style>
