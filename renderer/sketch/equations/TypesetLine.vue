<script setup lang="ts">
import { computed, h, type VNode } from 'vue'
import type { Problem } from '../../../core/common/problems'
import { syntaxOf } from '../../document/formulas'
import type { Line } from './lines'
import { mathOf, rateOf, symbol } from './typesetting'

const { line, text, fault = undefined } = defineProps<{ line: Line; text: string; fault?: Problem['span'] }>()

const syntax = computed(() => syntaxOf(text))
/** What cannot be read is shown as it was typed, around the place at fault. */
const pieces = computed(() => {
  const [from, to] = fault ?? [text.length, text.length]
  return [text.slice(0, from), text.slice(from, to) || '…', text.slice(to)]
})

function Equation(): VNode {
  const { group, name } = line
  const left = name === undefined ? h('mn', '0') : group === 'states' ? rateOf(name) : symbol(name)
  return h('math', { displaystyle: 'true' }, [
    left,
    h('mo', '='),
    ...(syntax.value ? [mathOf(syntax.value, fault)] : []),
  ])
}
</script>

<template>
  <span class="typeset">
    <Equation />
    <span v-if="!syntax" class="unread"
      >{{ pieces[0] }}<span class="fault">{{ pieces[1] }}</span
      >{{ pieces[2] }}</span
    >
  </span>
</template>

<style scoped>
.typeset {
  white-space: pre;
}

.unread {
  font-size: 0.8em;
}

.typeset :deep(.fault) {
  border-radius: 2px;
  background: var(--error-soft);
  box-shadow: 0 1.5px var(--error);
  color: var(--error);
}

.typeset :deep(.fault .fault) {
  box-shadow: none;
}
</style>
