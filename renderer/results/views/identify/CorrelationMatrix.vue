<script setup lang="ts">
import { computed } from 'vue'
import type { IdentifyDetails } from '../../../../core/inverse/details'
import { scalarsOf } from './measures'

const { details } = defineProps<{ details: IdentifyDetails }>()
const mostShown = 10

const shown = computed(() => scalarsOf(details))

function cellOf(i: number, j: number): { text: string; style: { background?: string } } {
  const value = details.correlation[i * details.estimates.length + j]
  if (Number.isNaN(value)) return { text: 'free', style: {} }
  const hue = value > 0 ? '--accent' : '--warning'
  const background = `color-mix(in srgb, var(${hue}) ${Math.round(40 * Math.abs(value))}%, transparent)`
  return { text: (Math.abs(value) < 0.005 ? 0 : value).toFixed(Math.abs(value) > 0.99 ? 3 : 2), style: { background } }
}
</script>

<template>
  <p v-if="shown.length > mostShown" class="muted">The Table tab has the correlations.</p>
  <table v-else-if="shown.length > 1" aria-label="Correlations">
    <tbody>
      <tr>
        <th class="muted">Correlation</th>
        <th v-for="j in shown.slice(0, -1)" :key="j" scope="col">{{ details.estimates[j].name }}</th>
      </tr>
      <tr v-for="(i, row) in shown.slice(1)" :key="i">
        <th scope="row">{{ details.estimates[i].name }}</th>
        <td v-for="j in shown.slice(0, row + 1)" :key="j" :style="cellOf(i, j).style">{{ cellOf(i, j).text }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  border-collapse: collapse;
}
th,
td {
  padding: 2px 8px;
  font-weight: 400;
  text-align: right;
}
</style>
