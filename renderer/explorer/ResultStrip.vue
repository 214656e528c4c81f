<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue'
import { usePlayback } from '../results/playback'
import { useShown } from '../results/shown'
import { useLayout } from '../stores/view'
import TimeControls from './TimeControls.vue'

const shown = useShown()
const playback = usePlayback()
const layout = useLayout()
const loader = computed(() => shown.view?.controls)
const controls = computed(() => loader.value && defineAsyncComponent(loader.value))
const timed = computed(() => playback.moves && layout.tab !== 'table')
</script>

<template>
  <section v-if="timed || controls" class="result-strip" aria-label="Sliders">
    <TimeControls v-if="timed" class="line" />
    <component :is="controls" v-if="controls && shown.subject" class="line" :subject="shown.subject" />
  </section>
</template>

<style scoped>
.result-strip {
  flex: none;
  background: var(--panel);
}

.line {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 8px;
  padding: 5px 8px;
  border-top: 1px solid var(--border);
}

.result-strip :deep([type='range']) {
  flex: 1;
  min-width: 60px;
  height: var(--control);
  margin: 0;
}
</style>
