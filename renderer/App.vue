<script setup lang="ts">
import { Power } from '@lucide/vue'
import { defineAsyncComponent } from 'vue'
import { useFileCommands } from './commands/file'
import { useWindowLink } from './commands/link'
import { useViewCommands } from './commands/view'
import DropZone from './data/DropZone.vue'
import GalleryScreen from './gallery/GalleryScreen.vue'
import LostConnection from './layout/LostConnection.vue'
import NoticeList from './layout/NoticeList.vue'
import ProjectScreen from './layout/ProjectScreen.vue'
import RecoveryBar from './layout/RecoveryBar.vue'
import TitleBar from './layout/TitleBar.vue'
import VademecumScreen from './layout/VademecumScreen.vue'
import { useResultCommands } from './results/commands'
import { useDialogs } from './stores/dialogs'
import { useHost } from './stores/host'
import { useManual } from './stores/manual'
import { useResults } from './stores/results'
import { useWorkspace } from './stores/workspace'
import EmptyState from './widgets/EmptyState.vue'

const ManualPane = defineAsyncComponent(() => import('./manual/ManualPane.vue'))

const workspace = useWorkspace()
const host = useHost()
const results = useResults()
const dialogs = useDialogs()
const manual = useManual()

useFileCommands()
useViewCommands()
useResultCommands()
useWindowLink()
</script>

<template>
  <TitleBar v-if="workspace.screen !== 'quit'" />
  <LostConnection v-if="!host.connected && workspace.screen !== 'quit'" />
  <RecoveryBar v-else-if="workspace.screen !== 'quit'" />
  <main>
    <h1 v-if="workspace.name" class="visually-hidden">{{ workspace.name }}</h1>
    <ProjectScreen v-if="workspace.screen === 'project'" />
    <VademecumScreen
      v-else-if="workspace.screen === 'vademecum' && results.vademecumFile"
      :vademecum="results.vademecumFile.vademecum"
    />
    <GalleryScreen v-else-if="workspace.screen === 'gallery'" />
    <EmptyState v-else-if="workspace.screen === 'quit'" :icon="Power" title="Vademecum has quit"
      >You can close this tab.</EmptyState
    >
    <ManualPane v-if="manual.isOpen && workspace.screen !== 'quit'" />
  </main>
  <NoticeList />
  <DropZone />
  <component
    :is="component"
    v-for="{ id, component, props, close } in dialogs.stack"
    :key="id"
    v-bind="props"
    @close="close"
  />
</template>

<style>
#app {
  display: flex;
  flex-direction: column;
}
main {
  position: relative;
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) auto;
  min-height: 0;
}
</style>
