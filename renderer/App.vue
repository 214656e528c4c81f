<script setup lang="ts">
import { Power } from '@lucide/vue'
import { useFileCommands } from './commands/file'
import { useWindowLink } from './commands/link'
import NoticeList from './layout/NoticeList.vue'
import ProjectScreen from './layout/ProjectScreen.vue'
import TitleBar from './layout/TitleBar.vue'
import ViewTabs from './layout/ViewTabs.vue'
import { useDialogs } from './stores/dialogs'
import { useWorkspace } from './stores/workspace'
import EmptyState from './widgets/EmptyState.vue'

const workspace = useWorkspace()
const dialogs = useDialogs()

useFileCommands()
useWindowLink()
</script>

<template>
  <TitleBar v-if="workspace.screen !== 'quit'" />
  <main>
    <ProjectScreen v-if="workspace.screen === 'project'" />
    <ViewTabs v-else-if="workspace.screen === 'vademecum'" />
    <EmptyState v-else-if="workspace.screen === 'quit'" :icon="Power" title="Vademecum has quit"
      >You can close this tab.</EmptyState
    >
  </main>
  <NoticeList />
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
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
}
</style>
