<script setup lang="ts">
import { computed } from 'vue'
import { useResults } from '../stores/results'
import { useSelection } from '../stores/selection'
import SelectField from '../widgets/SelectField.vue'
import { studyStates } from '../widgets/study-states'
import StudyStateIcon from '../widgets/StudyStateIcon.vue'

const results = useResults()
const selection = useSelection()

const study = computed({
  get: () => results.activeStudy ?? '',
  set(name) {
    results.activeStudy = name
    if (selection.primary?.[0] === 'studies') selection.select(['studies', name])
  },
})
const state = computed(() => results.stateOf(study.value))
</script>

<template>
  <template v-if="results.names.length">
    <StudyStateIcon :state="state" aria-hidden="true" />
    <span class="muted state">{{ studyStates[state].label }}</span>
    <SelectField v-model="study" label="Study" :options="results.names.map((name) => ({ value: name, label: name }))" />
  </template>
</template>

<style scoped>
.state {
  margin-right: 4px;
  white-space: nowrap;
}
select {
  max-width: 140px;
}
</style>
