<script setup lang="ts">
import { useLayout } from '../stores/view'
import PaneSplitter from './PaneSplitter.vue'
import ViewTabs from './ViewTabs.vue'

const layout = useLayout()
</script>

<template>
  <div class="project-screen">
    <div class="panes">
      <div class="pane" :style="{ width: `${layout.treeWidth}px` }" />
      <PaneSplitter v-model="layout.treeWidth" label="Width of the tree" side="left" :least="170" :most="520" />
      <ViewTabs />
      <PaneSplitter
        v-model="layout.inspectorWidth"
        label="Width of the inspector"
        side="right"
        :least="270"
        :most="720"
      />
      <div class="pane" :style="{ width: `${layout.inspectorWidth}px` }" />
    </div>
  </div>
</template>

<style scoped>
.project-screen {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.panes {
  display: flex;
  flex: 1;
  min-height: 0;
}
.pane {
  flex: none;
  max-width: 40vw;
  background: var(--panel);
}
</style>
