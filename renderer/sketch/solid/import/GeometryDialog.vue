<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import { formatNumber, formatQuantity } from '../../../../core/expr/display'
import type { DxfOptions } from '../../../../core/geometry'
import { meshUnits } from '../../../../core/models/solid/schema'
import type { PickedFile } from '../../../stores/files'
import { useProject } from '../../../stores/project'
import ModalDialog from '../../../widgets/ModalDialog.vue'
import SelectField from '../../../widgets/SelectField.vue'
import type { Figure } from '../../canvas/drawing'
import { faultFigures } from '../../canvas/faults'
import FigureLayer from '../../canvas/FigureLayer.vue'
import { fitted, toScreen } from '../../canvas/view'
import { trace } from '../trace'
import type { MeshUnit } from './bodies'
import type { Choice } from './command'
import { reportOn } from './report'

const { file } = defineProps<{ file: PickedFile }>()
const emit = defineEmits<{ close: [choice?: Choice] }>()
const project = useProject()
const extent = { width: 528, height: 220 }

const options = shallowRef<DxfOptions>({})
const report = computed(() => reportOn(file.name, file.bytes, options.value))
const errors = computed(() => report.value.problems.filter(({ severity }) => severity === 'error'))
const warnings = computed(() => report.value.problems.filter(({ severity }) => severity === 'warning'))
const separate = ref(true)

/** A file without a unit gets none by default: a wrong guess would go unnoticed. */
const unit = ref<MeshUnit | 'own'>('own')
const metres = computed(() => (unit.value === 'own' ? report.value.metres : meshUnits[unit.value]))
const units = computed(() => [
  {
    value: 'own' as const,
    label: report.value.unit ? `${report.value.unit}, as the file says` : 'The file names none: choose…',
  },
  ...(Object.keys(meshUnits) as MeshUnit[]).map((value) => ({ value, label: value })),
])

const size = computed(() => {
  const { box, area } = report.value
  const factor = metres.value
  if (!box) return ''
  const show = (value: number, kind: 'length' | 'area'): string =>
    factor
      ? formatQuantity(value * factor ** (kind === 'area' ? 2 : 1), kind, project.units, 5)
      : formatNumber(value, 5)
  return `${show(box[2] - box[0], 'length')} × ${show(box[3] - box[1], 'length')}${area ? `, area ${show(area, 'area').replace('^2', '²')}` : ''}`
})

const figures = computed((): Figure[] => {
  const { box, loops, open, problems } = report.value
  if (!box) return []
  const view = fitted(box, extent, { width: 16, height: 16 })
  const closed = loops.map((loop) => `${trace(loop, view)}Z`).join('')
  const strokes = [
    { ink: 'area', d: closed },
    { ink: 'edge', d: closed + trace(open.flat(), view) },
  ] as const
  return [{ strokes: [...strokes] }, ...faultFigures(problems, ({ at }) => at && toScreen(view, at))]
})

function toggle(layer: string): void {
  const layers = report.value.layers.filter(({ name, isRead }) => isRead !== (name === layer)).map(({ name }) => name)
  options.value = { ...options.value, layers }
}

function setGap({ target }: Event): void {
  const gap = target instanceof HTMLInputElement ? target.valueAsNumber : NaN
  options.value = { ...options.value, gap: gap >= 0 ? gap : undefined }
}

function accept(): void {
  if (!metres.value) return
  const groups = separate.value ? report.value.parts : []
  emit('close', {
    report: report.value,
    metres: metres.value,
    unit: unit.value === 'own' ? undefined : unit.value,
    groups,
  })
}
</script>

<template>
  <ModalDialog :title="`Import ${file.name}`" :width="562" @close="emit('close')">
    <svg
      v-if="figures.length"
      :viewBox="`0 0 ${extent.width} ${extent.height}`"
      role="img"
      aria-label="What the file holds"
    >
      <FigureLayer :figures="figures" inert />
    </svg>
    <ul class="selectable" tabindex="0" aria-label="Report">
      <li v-for="{ message } in errors" :key="message" class="error">{{ message }}</li>
      <li v-for="fact in report.facts" :key="fact">{{ fact }}</li>
      <li v-for="note in [...warnings.map(({ message }) => message), ...report.notes]" :key="note" class="note">
        {{ note }}
      </li>
    </ul>
    <div v-if="report.loops.length" class="row">
      <span class="muted" aria-hidden="true">Unit of length</span>
      <SelectField v-model="unit" label="Unit of length" :options="units" autofocus />
      <span role="status">{{ size }}</span>
    </div>
    <div v-if="report.layers.length > 1" class="row" role="group" aria-label="Layers">
      <span class="muted" aria-hidden="true">Layers</span>
      <label v-for="{ name, isRead } in report.layers" :key="name"
        ><input type="checkbox" :checked="isRead" @change="toggle(name)" />{{ name }}</label
      >
    </div>
    <label v-if="(report.kind === 'drawing' && report.open.length) || options.gap !== undefined" class="row">
      <span class="muted">Close gaps up to</span>
      <input class="input" type="number" min="0" step="any" @change="setGap" />
      in the drawing's unit
    </label>
    <label v-if="report.parts.length"
      ><input v-model="separate" type="checkbox" />A body, with its own material, for each group</label
    >
    <template #actions>
      <button type="button" class="button" @click="emit('close')">Cancel</button>
      <button
        type="button"
        class="button primary"
        :disabled="!metres || (errors.length > 0 && !report.regions.length)"
        @click="accept"
      >
        {{ errors.length && report.regions.length ? 'Import the closed outlines only' : 'Import' }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
svg {
  flex: none;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--canvas);
}
ul {
  display: grid;
  flex: none;
  gap: 3px;
  max-height: 170px;
  margin: 0 -6px;
  padding: 4px 6px;
  overflow: auto;
  overflow-wrap: anywhere;
}
.error {
  color: var(--error);
}
.note {
  color: var(--warning);
}
.row,
label {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 8px;
}
.row > :first-child {
  width: 100px;
}
</style>
