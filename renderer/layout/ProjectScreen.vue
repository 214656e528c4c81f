<script setup lang="ts">
import { provide } from 'vue'
import { useProjectCommands } from '../commands/project'
import InspectorPane from '../inspector/InspectorPane.vue'
import JobsPanel from '../panels/JobsPanel.vue'
import ProblemsPanel from '../panels/ProblemsPanel.vue'
import { useProject } from '../stores/project'
import { useLayout } from '../stores/view'
import ModelTree from '../tree/ModelTree.vue'
import { takeOffer } from '../widgets/offers'
import PaneSplitter from './PaneSplitter.vue'
import StudyPicker from './StudyPicker.vue'
import ViewTabs from './ViewTabs.vue'

const layout = useLayout()
useProjectCommands()
provide(takeOffer, useProject().setAt)
</script>

<template>
  <div class="project-screen">
    <div class="panes">
      <nav class="pane" aria-label="Model" data-pane :style="{ width: `${layout.treeWidth}px` }"><ModelTree /></nav>
      <PaneSplitter v-model="layout.treeWidth" label="Width of the tree" side="left" :least="170" :most="520" />
      <ViewTabs data-pane><StudyPicker /></ViewTabs>
      <PaneSplitter
        v-model="layout.inspectorWidth"
        label="Width of the inspector"
        side="right"
        :least="280"
        :most="720"
      />
      <InspectorPane class="pane" :style="{ width: `${layout.inspectorWidth}px` }" />
    </div>
    <template v-if="layout.panelsShown">
      <PaneSplitter v-model="layout.panelsHeight" label="Height of the panels" side="below" :least="56" :most="520" />
      <div class="panels" :style="{ height: `${layout.panelsHeight}px` }"><JobsPanel /><ProblemsPanel /></div>
    </template>
  </div>
</template>

<style scoped>
.project-screen {
  display: flex;
  flex-direction: column;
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
.panels {
  display: flex;
  flex: none;
  max-height: 60vh;
}
</style>
