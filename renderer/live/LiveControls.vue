<script setup lang="ts">
import { FileInput, Play, RotateCw, Square } from '@lucide/vue'
import { computed } from 'vue'
import { baseName } from '../document/names'
import { chooseToOpen } from '../stores/files'
import { useLive } from '../stores/live'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import { useViewState } from '../stores/view'
import SelectField from '../widgets/SelectField.vue'

const filters = [
  { name: 'Readings', extensions: ['csv', 'tsv', 'txt', 'dat', 'log'] },
  { name: 'All files', extensions: ['*'] },
]
const speeds = [1, 2, 5, 10, 20, 50, 100, 1000, 10_000].map((value) => ({
  value,
  label: `${value.toLocaleString('en')}×`,
}))

const [live, project, results] = [useLive(), useProject(), useResults()]
const saved = useViewState<number>('replaySpeed', 10)
const speed = computed({
  get: () => speeds.find(({ value }) => value === saved.value)?.value ?? 10,
  set: (value) => (saved.value = value),
})
const names = computed(() => results.names.filter((name) => project.document.studies?.[name].kind === 'track'))
const study = computed(
  () =>
    [results.activeStudy, live.run?.study].find((name) => name !== undefined && names.value.includes(name)) ??
    names.value[0],
)
const hasRecord = computed(() => 'data' in (project.document.studies?.[study.value] ?? {}))

async function follow(): Promise<void> {
  const file = await chooseToOpen(filters)
  if (file) await live.start(study.value, { file })
}

const status = computed(() => {
  if (!live.run) return ''
  const { source, end, progress, study } = live.run
  if (end) return end.state === 'done' ? `${study}: the replay has ended` : `${study}: stopped`
  if (!live.state) return `${study}: ${progress?.stage ?? 'Starting'}…`
  return 'file' in source
    ? `${study}: following ${baseName(source.file)}`
    : `${study}: replaying at ${source.speed.toLocaleString('en')}×`
})
</script>

<template>
  <div class="toolbar">
    <button class="button" :class="{ primary: !live.run }" @click="follow"><FileInput />Follow a file…</button>
    <span class="divider" />
    <button
      class="button"
      :disabled="!hasRecord"
      :title="hasRecord ? `Replay the record of ${study}` : `${study} has no record`"
      @click="live.start(study, { speed })"
    >
      <Play />Replay
    </button>
    <SelectField v-model="speed" label="Replay speed" :options="speeds" />
    <span class="divider" />
    <button v-if="live.isRunning" class="button" @click="live.stop()"><Square />Stop</button>
    <button
      v-if="live.run && (!live.isRunning || live.isOutdated)"
      class="button"
      @click="live.start(names.includes(live.run.study) ? live.run.study : study, live.run.source)"
    >
      <RotateCw />Start again
    </button>
    <span class="spacer" />
    <i v-if="live.isRunning" class="lamp" />
    <span class="muted ellipsis" role="status" aria-label="Tracking">{{ status }}</span>
  </div>
</template>

<style scoped>
.toolbar {
  flex-wrap: wrap;
  padding-block: 3px;
}
.lamp {
  width: 8px;
  height: 8px;
  margin-right: 2px;
  border-radius: 50%;
  background: var(--ok);
}
</style>
