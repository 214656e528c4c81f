<script setup lang="ts">
import { History, X } from '@lucide/vue'
import { discard, recover } from '../commands/recovery'
import { useDrafts } from '../stores/drafts'
import IconButton from '../widgets/IconButton.vue'

const drafts = useDrafts()
void drafts.lookForLeft()

const when = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' })
</script>

<template>
  <section v-if="drafts.left.length" aria-label="Unsaved work">
    <div v-for="draft in drafts.left" :key="draft.id" role="group" :aria-label="draft.name">
      <History />
      <span class="spacer ellipsis" :title="draft.origin?.path">
        Unsaved work on <strong>{{ draft.name }}</strong> was kept from {{ when.format(draft.time) }}.
      </span>
      <button class="button primary" @click="recover(draft)">Recover</button>
      <button class="button" @click="discard(draft)">Discard…</button>
      <IconButton
        :icon="X"
        label="Ask again at the next start"
        @click="drafts.left = drafts.left.filter((other) => other !== draft)"
      />
    </div>
  </section>
</template>

<style scoped>
section {
  flex: none;
  max-height: 130px;
  overflow-y: auto;
  border-bottom: 1px solid var(--accent);
  background: var(--accent-soft);
}
div {
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 36px;
  padding: 0 8px 0 12px;
}
strong {
  font-weight: 600;
}
</style>
