<script setup lang="ts">
import type { Path, Problem } from '../../../core/common/problems'
import { pathKey } from '../../document/paths'
import ProblemNotes from '../../widgets/ProblemNotes.vue'

/** A `vacant` group is one that the case leaves out. */
defineProps<{ title: string; path?: Path; help?: string; problems?: readonly Problem[]; vacant?: boolean }>()
</script>

<template>
  <div class="group stack" role="group" :aria-label="title" :data-path="path && pathKey(path)">
    <div class="heading">
      <h3 class="spacer" :class="{ vacant, helped: help }" :title="help">{{ title }}</h3>
      <slot name="actions" />
    </div>
    <ProblemNotes :problems="problems" />
    <slot />
  </div>
</template>

<style scoped>
.group {
  margin-top: 4px;
  padding-top: 5px;
  border-top: 1px solid var(--border);
}
.group:first-child {
  margin-top: -4px;
  padding-top: 0;
  border-top: 0;
}
.group .group {
  --label: 91px;
  margin-top: 0;
  padding-top: 0;
  padding-left: 8px;
  border-top: 0;
  border-left: 1px solid var(--border);
}
.heading {
  display: flex;
  align-items: center;
  gap: 2px;
  min-height: var(--control);
}
.vacant {
  color: var(--text-muted);
  font-weight: 400;
}
</style>
