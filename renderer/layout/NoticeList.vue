<script setup lang="ts">
import { X } from '@lucide/vue'
import { useNotices } from '../stores/notices'
import { useLayout } from '../stores/view'
import IconButton from '../widgets/IconButton.vue'
import SeverityIcon from '../widgets/SeverityIcon.vue'

const notices = useNotices()
const layout = useLayout()
</script>

<template>
  <div
    class="notices"
    role="status"
    aria-label="Notices"
    :style="{ bottom: `${12 + (layout.panelsShown ? layout.panelsHeight : 0)}px` }"
  >
    <div v-for="notice in notices.list" :key="notice.text" class="notice">
      <SeverityIcon :severity="notice.severity" />
      <p class="spacer prose selectable">{{ notice.text }}</p>
      <IconButton :icon="X" label="Dismiss" @click="notices.dismiss(notice)" />
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  right: 10px;
  z-index: 40;
  display: grid;
  gap: 6px;
  width: 276px;
}
.notice {
  display: flex;
  align-items: flex-start;
  gap: 8px;
  padding: 10px 6px 10px 12px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--raised);
  box-shadow: var(--shadow);
}
p {
  overflow-wrap: anywhere;
  white-space: pre-line;
}
.button {
  margin: -4px 0;
}
</style>
