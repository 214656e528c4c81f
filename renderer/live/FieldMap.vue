<script setup lang="ts">
import { computed, useTemplateRef, watchEffect } from 'vue'
import type { PlaneMesh } from '../../core/common/mesh'
import { formatNumber } from '../../core/expr/display'
import { withUnitName } from '../results/measure'
import { componentOf, rangeOf } from '../results/motion'
import { useSize } from '../results/size'
import { colourSteps } from '../scene/colourMap'
import { tessellationOf, toVertices } from '../scene/plane/tessellation'
import type { Reconstruction } from './field'

const { field, mesh } = defineProps<{ field: Reconstruction; mesh: PlaneMesh }>()
const frame = useTemplateRef('frame')
const canvas = useTemplateRef('canvas')
const size = useSize(frame)
const colours = colourSteps(false)
const range = computed(() => rangeOf(field.values))
const title = computed(() => `Reconstructed ${field.name.toLowerCase()}`)

watchEffect(() => {
  const pen = canvas.value?.getContext('2d')
  if (!pen || !size.value) return
  const width = (pen.canvas.width = size.value.width * devicePixelRatio)
  const height = (pen.canvas.height = size.value.height * devicePixelRatio)
  const tessellation = tessellationOf(mesh, false)
  const count = tessellation.starts.length - 1
  const [points, values] = [new Float32Array(2 * count), new Float32Array(count)]
  toVertices(tessellation, mesh.coordinates, points, [2, 2])
  toVertices(tessellation, field.values, values)
  const [[left, right], [bottom, top]] = [0, 1].map((k) => rangeOf(componentOf(mesh.coordinates, k, 2)))
  const scale = 0.98 * Math.min(width / (right - left), height / (top - bottom))
  pen.setTransform(scale, 0, 0, -scale, (width - scale * (left + right)) / 2, (height + scale * (bottom + top)) / 2)

  const [low, high] = range.value
  const paths = colours.map(() => new Path2D())
  const { triangles } = tessellation
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = triangles.subarray(at, at + 3)
    const share = ((values[a] + values[b] + values[c]) / 3 - low) / (high - low) || 0
    const path = paths[Math.round(Math.min(Math.max(share, 0), 1) * (colours.length - 1))]
    path.moveTo(points[2 * a], points[2 * a + 1])
    for (const corner of [b, c, a]) path.lineTo(points[2 * corner], points[2 * corner + 1])
  }
  // The outlines close the seams between neighbours.
  pen.lineWidth = 1 / scale
  pen.lineJoin = 'round'
  paths.forEach((path, i) => {
    pen.fillStyle = pen.strokeStyle = colours[i]
    pen.fill(path)
    pen.stroke(path)
  })
})
</script>

<template>
  <figure class="field-map" :aria-label="title">
    <figcaption>
      <strong>{{ title }}</strong> <span class="muted">{{ field.note }}</span>
    </figcaption>
    <div ref="frame" class="frame"><canvas ref="canvas" /></div>
    <div class="legend">
      <span class="muted">{{ withUnitName({ name: field.name, unit: field.measure.unit }) }}</span>
      {{ formatNumber(range[0], 4) }}
      <i :style="{ background: `linear-gradient(to right, ${colours.join()})` }" />
      {{ formatNumber(range[1], 4) }}
    </div>
  </figure>
</template>

<style scoped>
.field-map {
  display: flex;
  flex-direction: column;
  gap: 6px;
  margin: 0;
  padding: 8px 12px;
  box-shadow: 0 0 0 1px var(--border);
}
.frame {
  position: relative;
  flex: 1;
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
.legend {
  display: flex;
  align-items: center;
  gap: 8px;
  font-size: 11px;
}
i {
  flex: 1;
  height: 8px;
}
</style>
