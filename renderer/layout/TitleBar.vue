<script setup lang="ts">
import { Redo2, Search, Undo2 } from '@lucide/vue'
import { shortcutText } from '../commands/shortcuts'
import { useCommands } from '../stores/commands'
import { useHost } from '../stores/host'
import { useProject } from '../stores/project'
import { useWorkspace } from '../stores/workspace'
import IconButton from '../widgets/IconButton.vue'
import BrandMark from './BrandMark.vue'
import MenuBar from './MenuBar.vue'
import RunButton from './RunButton.vue'

const host = useHost()
const project = useProject()
const workspace = useWorkspace()
const commands = useCommands()
</script>

<template>
  <header class="title-bar">
    <div class="side">
      <BrandMark class="mark" />
      <MenuBar v-if="!host.native" />
    </div>
    <button class="palette" aria-label="Command palette" @click="commands.run('view.palette')">
      <Search class="muted" />
      <span class="ellipsis">{{ workspace.name ?? 'Vademecum' }}</span>
      <span v-if="workspace.unsaved" class="muted">edited</span>
      <span class="spacer" />
      <kbd>{{ shortcutText('CmdOrCtrl+K') }}</kbd>
    </button>
    <div class="side end">
      <template v-if="workspace.screen === 'project'">
        <IconButton
          :icon="Undo2"
          :label="project.undoLabel ? `Undo: ${project.undoLabel}` : 'Undo'"
          :disabled="!project.undoLabel"
          @click="project.undo"
        />
        <IconButton
          :icon="Redo2"
          :label="project.redoLabel ? `Redo: ${project.redoLabel}` : 'Redo'"
          :disabled="!project.redoLabel"
          @click="project.redo"
        />
        <span class="divider" />
        <RunButton />
      </template>
    </div>
  </header>
</template>

<style scoped>
.title-bar {
  display: grid;
  flex: none;
  grid-template-columns: 1fr minmax(180px, 400px) 1fr;
  align-items: center;
  gap: 12px;
  height: 38px;
  padding: 0 8px 0 10px;
  border-bottom: 1px solid var(--border);
}
.side {
  display: flex;
  align-items: center;
  gap: 2px;
}
.end {
  justify-content: flex-end;
}
.mark {
  flex: none;
  width: 20px;
  margin-right: 6px;
}
.palette {
  display: flex;
  align-items: center;
  gap: 8px;
  height: 26px;
  padding: 0 8px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--panel);
}
.palette:hover {
  border-color: var(--border-strong);
}
</style>
