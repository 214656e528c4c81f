<script setup lang="ts">
import { Camera, FilePlus, Layers, PanelRight, Rotate3d, Route, Scan, SlidersVertical, ZoomIn } from '@lucide/vue'
import { computed, ref } from 'vue'
import { canRefine } from '../results/commands'
import { useShown } from '../results/shown'
import { contactDetails } from '../results/views/contact/pair'
import { useCommands } from '../stores/commands'
import DropdownMenu from '../widgets/DropdownMenu.vue'
import IconButton from '../widgets/IconButton.vue'
import SelectField from '../widgets/SelectField.vue'
import { layerEntries } from './layers'
import LimitFields from './LimitFields.vue'
import { usePicture } from './picture'
import LineFields from './plane/LineFields.vue'
import ScaleControl from './ScaleControl.vue'
import type SceneViewport from './SceneViewport.vue'
import { useSceneSettings } from './settings'
import { viewpoints, type Viewpoint } from './viewpoints'

const { viewport, beside } = defineProps<{
  viewport: InstanceType<typeof SceneViewport> | null
  hasPaths: boolean
  picking: boolean
  beside: boolean
}>()
const shown = useShown()
const commands = useCommands()
const picture = usePicture()
const settings = useSceneSettings()
const limitsShown = ref(false)

const hasContacts = computed(() => Boolean(shown.solution && contactDetails(shown.solution)?.pairs.length))
const colourings = computed(() => [
  ...picture.contours.map(({ id, title }) => ({ value: id, label: title })),
  { value: 'none', label: 'No colours' },
])
const views = Object.entries(viewpoints).map(([name, { title, key }]) => ({
  label: title,
  shortcut: key,
  run: () => viewport?.look(name as Viewpoint),
}))

function toggleCharts(): void {
  settings.chartsBeside = !beside
  settings.pathTool = false
}

function togglePathTool(): void {
  settings.pathTool = !settings.pathTool
  settings.chartsBeside = true
}
</script>

<template>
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
  <DropdownMenu :entries="layerEntries"><IconButton :icon="Layers" label="Show" /></DropdownMenu>
  <DropdownMenu :entries="views"><IconButton :icon="Rotate3d" label="Standard views" /></DropdownMenu>
  <IconButton v-if="hasContacts" :icon="ZoomIn" label="Zoom to the contact" shortcut="C" @click="viewport?.closeIn()" />
  <IconButton :icon="Scan" label="Fit" shortcut="F" @click="viewport?.look()" />
  <IconButton :icon="Camera" label="Save as PNG" @click="viewport?.save()" />
  <IconButton v-if="shown.study && picture.field" :icon="FilePlus" label="Add to the report" @click="viewport?.pin()" />
  <IconButton v-if="shown.result" :icon="PanelRight" label="Charts beside" :pressed="beside" @click="toggleCharts" />
  <LimitFields
    v-if="limitsShown && picture.range && picture.contour"
    class="fields"
    :range="picture.range"
    :contour="picture.contour.id"
  />
  <LineFields class="fields" v-if="picking && shown.subject" :choices="shown.subject.choices" />
</template>

<style scoped>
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
</style>
