<script setup lang="ts">
import BrandMark from '../layout/BrandMark.vue'
import { useHost } from '../stores/host'
import ModalDialog from '../widgets/ModalDialog.vue'

const emit = defineEmits<{ close: [] }>()
const host = useHost()
</script>

<template>
  <ModalDialog title="About Vademecum" @close="emit('close')">
    <div class="about selectable">
      <BrandMark width="48" />
      <div>
        <p>Draw a model, solve it, sweep it, and condense the sweep into a file that answers instantly.</p>
        <p class="muted">Version {{ host.version }}, in {{ host.native ? 'Electron' : 'a browser' }}. MIT licence.</p>
      </div>
    </div>
  </ModalDialog>
</template>

<style scoped>
.about {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 14px;
}
p + p {
  margin-top: 6px;
}
</style>
