<script setup lang="ts">
import { onBeforeUnmount, useTemplateRef, watchPostEffect } from 'vue'
import { useTheme } from '../../../stores/theme'
import { toScreen, type View } from '../../canvas/view'

/** A large mesh is drawn over several frames. */
const linesPerFrame = 20_000

const { lines, view } = defineProps<{ lines: readonly Float64Array[]; view: View; stale: boolean }>()
const canvas = useTemplateRef('canvas')
const theme = useTheme()
let frame = 0

function* paint(pen: CanvasRenderingContext2D): Generator<undefined> {
  const { sx, sy } = toScreen(view, [0, 0])
  const { scale, width, height } = view
  let drawn = 0
  pen.beginPath()
  for (const ends of lines) {
    for (let k = 0; k < ends.length; k += 4) {
      const x0 = sx + ends[k] * scale
      const y0 = sy - ends[k + 1] * scale
      const x1 = sx + ends[k + 2] * scale
      const y1 = sy - ends[k + 3] * scale
      if (Math.max(x0, x1) < 0 || Math.min(x0, x1) > width || Math.max(y0, y1) < 0 || Math.min(y0, y1) > height)
        continue
      pen.moveTo(x0, y0)
      pen.lineTo(x1, y1)
      // Short paths stroke far faster than one long one.
      if (++drawn % 200) continue
      pen.stroke()
      if (drawn % linesPerFrame === 0) yield
      pen.beginPath()
    }
  }
  pen.stroke()
}

watchPostEffect(() => {
  const pen = canvas.value?.getContext('2d')
  if (!pen) return
  cancelAnimationFrame(frame)
  pen.canvas.width = view.width * devicePixelRatio
  pen.canvas.height = view.height * devicePixelRatio
  pen.scale(devicePixelRatio, devicePixelRatio)
  pen.strokeStyle = theme.colour('--text-muted')
  pen.lineWidth = 0.6
  const steps = paint(pen)
  const carryOn = (): void => void (steps.next().done || (frame = requestAnimationFrame(carryOn)))
  carryOn()
})
onBeforeUnmount(() => cancelAnimationFrame(frame))
</script>

<template>
  <canvas ref="canvas" :class="{ stale }" aria-hidden="true" />
</template>

<style scoped>
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  opacity: 0.5;
}
.stale {
  opacity: 0.2;
  transition: opacity 0.1s 0.15s;
}
</style>
