<script setup lang="ts">
import { ChevronDown, Play, Square } from '@lucide/vue'
import { computed } from 'vue'
import { entryFor } from '../commands/menus'
import { useCommands } from '../stores/commands'
import { useJobs } from '../stores/jobs'
import { useResults } from '../stores/results'
import DropdownMenu from '../widgets/DropdownMenu.vue'

const commands = useCommands()
const results = useResults()
const jobs = useJobs()

const job = computed(() => results.jobOf(results.activeStudy ?? ''))
const entries = computed(() =>
  commands
    .all()
    .filter(({ menu, id }) => menu === 'Run' && id !== 'run.active')
    .map(entryFor),
)
</script>

<template>
  <div class="run">
    <button
      class="button main"
      :class="{ primary: !job }"
      :disabled="results.activeStudy === undefined"
      @click="job ? jobs.cancel(job) : commands.run('run.active')"
    >
      <component :is="job ? Square : Play" fill="currentColor" />
      <span class="ellipsis">{{ job ? 'Stop' : 'Run' }} {{ results.activeStudy }}</span>
    </button>
    <DropdownMenu :entries="entries">
      <button class="button icon more" :class="{ primary: !job }" aria-label="Other studies"><ChevronDown /></button>
    </DropdownMenu>
  </div>
</template>

<style scoped>
.run {
  display: flex;
  gap: 1px;
}
.main {
  max-width: 200px;
  border-radius: var(--radius) 0 0 var(--radius);
}
.main .lucide {
  width: 11px;
}
.more {
  border-radius: 0 var(--radius) var(--radius) 0;
}
</style>
