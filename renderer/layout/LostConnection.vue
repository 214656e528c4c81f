<script setup lang="ts">
import { caseText } from '../commands/exports'
import { useWorkspace } from '../stores/workspace'
import SeverityIcon from '../widgets/SeverityIcon.vue'

const workspace = useWorkspace()

/** Without the host, the browser's own download is the one way to keep the work. */
function download(): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([caseText()], { type: 'application/json' }))
  link.download = `${workspace.stem}.json`
  link.click()
}
</script>

<template>
  <div class="lost" role="alert">
    <SeverityIcon severity="error" />
    <span class="spacer"
      >The connection to Vademecum is lost, so nothing can be solved or saved. Start it again to recover your
      work.</span
    >
    <button v-if="workspace.screen === 'project'" class="button" @click="download">Download the case</button>
  </div>
</template>

<style scoped>
.lost {
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 36px;
  padding: 0 8px 0 12px;
  border-bottom: 1px solid var(--error);
  background: var(--error-soft);
}
</style>
