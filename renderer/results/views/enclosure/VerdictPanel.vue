<script setup lang="ts">
import { CircleCheck, CircleQuestionMark, CircleX } from '@lucide/vue'
import { computed } from 'vue'
import { isEnclosureResult, requirementText, verdictReason } from '../../../../core/models/equations/enclosure/details'
import type { Subject } from '../../view'

const { subject } = defineProps<{ subject: Subject }>()
const verdicts = computed(() => (isEnclosureResult(subject.result) ? subject.result.details.verdicts : []))
const icons = { proved: CircleCheck, violated: CircleX, undecided: CircleQuestionMark }
</script>

<template>
  <ul class="verdicts selectable" aria-label="Verdicts" tabindex="0">
    <li v-for="(each, i) in verdicts" :key="i" :class="each.verdict">
      <component :is="icons[each.verdict]" aria-hidden="true" />
      <strong>{{ each.verdict }}</strong>
      <b>{{ requirementText(each) }}</b>
      <span class="muted">{{ verdictReason(each, subject.result) }}</span>
    </li>
  </ul>
</template>

<style scoped>
.verdicts {
  display: grid;
  flex: none;
  grid-template-columns: auto auto auto 1fr;
  gap: 5px 10px;
  max-height: 130px;
  margin: 0;
  padding: 8px 10px;
  overflow-y: auto;
  border-bottom: 1px solid var(--border);
}

li {
  display: grid;
  grid-column: 1 / -1;
  grid-template-columns: subgrid;
  align-items: center;
  --tone: var(--warning);
}

li > :is(svg, strong) {
  color: var(--tone);
  text-transform: capitalize;
}

.proved {
  --tone: var(--ok);
}

.violated {
  --tone: var(--error);
}
</style>
