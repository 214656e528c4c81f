<script setup lang="ts">
import { Box } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import ChartPanel from '../charts/ChartPanel.vue'
import { computedInTurn } from '../charts/turns'
import NoResult from '../results/NoResult.vue'
import ResultFrame from '../results/ResultFrame.vue'
import { useShown } from '../results/shown'
import { planeMeshOf } from '../results/views/solid'
import { usePicture } from './picture'
import SceneTools from './SceneTools.vue'
import SceneViewport from './SceneViewport.vue'
import { useSceneSettings } from './settings'

const shown = useShown()
const picture = usePicture()
const settings = useSceneSettings()
const viewport = useTemplateRef<InstanceType<typeof SceneViewport>>('viewport')

const hasPaths = computed(() => shown.solution !== undefined && planeMeshOf(shown.solution) !== undefined)
const picking = computed(() => !!settings.pathTool && hasPaths.value)
const beside = computed(
  () => !!shown.result && (picking.value || (settings.chartsBeside ?? !!shown.view?.chartsBeside)),
)
const routeCharted = computedInTurn(
  () => beside.value && shown.charts.some(({ id }) => id === 'Displacement' || id === 'profile'),
)
const lack = computed(() =>
  shown.view?.focus && !shown.focus
    ? 'Click a point in a chart to open its run here.'
    : 'This result has no shape. See the Charts and Table tabs.',
)
</script>

<template>
  <ResultFrame>
    <template v-if="picture.figure" #tools>
      <SceneTools :viewport="viewport" :has-paths="hasPaths" :picking="picking" :beside="beside" />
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
