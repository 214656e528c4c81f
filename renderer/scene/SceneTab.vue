<script setup lang="ts">
import { Box, Camera, FilePlus, Layers, PanelRight, Rotate3d, Route, Scan, SlidersVertical, ZoomIn } from '@lucide/vue'
import { computed, ref, useTemplateRef } from 'vue'
import ChartPanel from '../charts/ChartPanel.vue'
import { canRefine } from '../results/commands'
import NoResult from '../results/NoResult.vue'
import ResultFrame from '../results/ResultFrame.vue'
import { useShown } from '../results/shown'
import { contactDetails } from '../results/views/contact/pair'
import { planeMeshOf } from '../results/views/solid'
import { useCommands } from '../stores/commands'
import DropdownMenu from '../widgets/DropdownMenu.vue'
import IconButton from '../widgets/IconButton.vue'
import SelectField from '../widgets/SelectField.vue'
import { layerEntries } from './layers'
import LimitFields from './LimitFields.vue'
import { usePicture } from './picture'
import LineFields from './plane/LineFields.vue'
import ScaleControl from './ScaleControl.vue'
import SceneViewport from './SceneViewport.vue'
import { useSceneSettings } from './settings'
import { viewpoints, type Viewpoint } from './viewpoints'

const shown = useShown()
const commands = useCommands()
const picture = usePicture()
const settings = useSceneSettings()
const viewport = useTemplateRef('viewport')
const limitsShown = ref(false)

const hasPaths = computed(() => shown.solution !== undefined && planeMeshOf(shown.solution) !== undefined)
const hasContacts = computed(() => Boolean(shown.solution && contactDetails(shown.solution)?.pairs.length))
const picking = computed(() => !!settings.pathTool && hasPaths.value)
const beside = computed(
  () => !!shown.result && (picking.value || (settings.chartsBeside ?? !!shown.view?.chartsBeside)),
)
const routeCharted = computed(
  () => beside.value && shown.charts.some(({ id }) => id === 'Displacement' || id === 'profile'),
)
const colourings = computed(() => [
  ...picture.contours.map(({ id, title }) => ({ value: id, label: title })),
  { value: 'none', label: 'No colours' },
])
const views = Object.entries(viewpoints).map(([name, { title, key }]) => ({
  label: title,
  shortcut: key,
  run: () => viewport.value?.look(name as Viewpoint),
}))
const lack = computed(() =>
  shown.view?.focus && !shown.focus
    ? 'Click a point in a chart to open its run here.'
    : 'This result has no shape. See the Charts and Table tabs.',
)

function toggleCharts(): void {
  settings.chartsBeside = !beside.value
  settings.pathTool = false
}

function togglePathTool(): void {
  settings.pathTool = !settings.pathTool
  settings.chartsBeside = true
}
</script>

<template>
  <ResultFrame>
    <template v-if="picture.figure" #tools>
      <template v-if="picture.field">
        <SelectField
          class="colouring"
          label="Colour by"
          :options="colourings"
          :model-value="picture.contour?.id ?? 'none'"
          @update:model-value="settings.contour = $event"
        />
        <IconButton
          v-if="picture.contour"
          :icon="SlidersVertical"
          label="Limits of the legend"
          :pressed="limitsShown"
          @click="limitsShown = !limitsShown"
        />
        <template v-if="picture.deforms">
          <span class="divider" />
          <ScaleControl />
        </template>
      </template>
      <span class="spacer" />
      <button
        v-if="canRefine()"
        type="button"
        class="button quiet"
        title="Refine the mesh until each value has converged"
        @click="commands.run('result.refine')"
      >
        Refine and compare
      </button>
      <IconButton
        v-if="hasPaths"
        :icon="Route"
        :label="`${picture.deforms ? 'Stress' : 'Temperature'} along a path`"
        :pressed="picking"
        @click="togglePathTool"
      />
      <DropdownMenu :entries="layerEntries()"><IconButton :icon="Layers" label="Show" /></DropdownMenu>
      <DropdownMenu :entries="views"><IconButton :icon="Rotate3d" label="Standard views" /></DropdownMenu>
      <IconButton
        v-if="hasContacts"
        :icon="ZoomIn"
        label="Zoom to the contact"
        shortcut="C"
        @click="viewport?.closeIn()"
      />
      <IconButton :icon="Scan" label="Fit" shortcut="F" @click="viewport?.look()" />
      <IconButton :icon="Camera" label="Save as PNG" @click="viewport?.save()" />
      <IconButton
        v-if="shown.study && picture.field"
        :icon="FilePlus"
        label="Add to the report"
        @click="viewport?.pin()"
      />
      <IconButton
        v-if="shown.result"
        :icon="PanelRight"
        label="Charts beside"
        :pressed="beside"
        @click="toggleCharts"
      />
      <LimitFields
        v-if="limitsShown && picture.range && picture.contour"
        class="fields"
        :range="picture.range"
        :contour="picture.contour.id"
      />
      <LineFields class="fields" v-if="picking && shown.subject" :choices="shown.subject.choices" />
    </template>
    <SceneViewport v-if="picture.figure" ref="viewport" class="main" :picking="picking" :route="routeCharted">
      <NoResult v-if="!picture.field" class="hint" :lack="lack" />
    </SceneViewport>
    <NoResult v-else class="main" :icon="Box" :lack="lack" />
    <ChartPanel v-if="beside" class="beside" />
  </ResultFrame>
</template>

<style scoped>
.main {
  flex-basis: 56%;
}

/* It gives way first, so that the tools keep to one row. */
.colouring {
  flex: 1000 1 90px;
  width: 0;
  max-width: 190px;
}

.fields {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 6px;
  width: 100%;
}

.beside {
  flex-basis: 44%;
  border-left: 1px solid var(--border);
}

.main > .hint {
  position: absolute;
  inset: auto 0 0;
  width: fit-content;
  height: auto;
  margin: auto;
}
</style>
