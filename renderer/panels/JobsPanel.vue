<script setup lang="ts">
import { ListX } from '@lucide/vue'
import { computed, ref, watchEffect } from 'vue'
import { useJobs } from '../stores/jobs'
import IconButton from '../widgets/IconButton.vue'
import BottomPanel from './BottomPanel.vue'
import JobRow from './JobRow.vue'

const jobs = useJobs()
const unfinished = computed(() => jobs.list.filter((job) => !job.end).length)
const now = ref(Date.now())

watchEffect((onCleanup) => {
  if (!unfinished.value) return
  const clock = setInterval(() => (now.value = Date.now()), 200)
  onCleanup(() => clearInterval(clock))
})
</script>

<template>
  <BottomPanel
    title="Jobs"
    :count="unfinished ? `${unfinished} under way` : ''"
    :vacancy="jobs.list.length ? '' : 'Studies are solved in the background, while you go on working.'"
  >
    <template #actions>
      <IconButton
        v-if="jobs.list.length > unfinished"
        :icon="ListX"
        label="Clear finished jobs"
        @click="jobs.clearFinished"
      />
    </template>
    <JobRow v-for="job in jobs.list" :key="job.id" :job="job" :now="now" />
  </BottomPanel>
</template>
