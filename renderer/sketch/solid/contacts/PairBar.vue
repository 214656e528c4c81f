<script setup lang="ts">
import { computed } from 'vue'
import { freshName } from '../../../document/names'
import { writeAt } from '../../../document/paths'
import type { Board, Proposal } from '../../canvas/editor'
import FloatingBar from '../FloatingBar.vue'
import { refinePair } from './edits'
import type { PairLayout } from './layout'
import { flipped } from './pairing'

const { pair, board } = defineProps<{ pair: PairLayout; board: Board }>()

function changed(label: string, keys: object): Proposal {
  return { label, change: (draft) => writeAt(draft, pair.path, { ...pair.contact, ...keys }) }
}

function probe(stem: string, reading: object): Proposal {
  const path = ['probes', freshName(stem, Object.keys(board.sheet.document.probes ?? {}))]
  return { label: 'Add a probe', change: (draft) => writeAt(draft, path, { ...reading, on: pair.contact.name }) }
}

const actions = computed((): [string, Proposal][] => {
  const { on, against } = pair.contact
  const turning: [string, Proposal][] =
    typeof against === 'string'
      ? [['Swap sides', changed('Swap the sides of a contact', { on: against, against: on })]]
      : 'line' in against
        ? [['Flip', changed('Flip a rigid line', { against: flipped(against) })]]
        : []
  const forces = ['fx', 'fy'].map((field) => probe(field, { field }))
  return [
    ...turning,
    ['Refine', refinePair(pair, board.sheet)],
    ['Probe pressure', probe('peak', { field: 'pressure', take: 'max' })],
    ['Probe force', { label: 'Add probes', change: (draft) => forces.forEach(({ change }) => change?.(draft)) }],
  ]
})
</script>

<template>
  <FloatingBar aria-label="Selected contact">
    <button
      v-for="[label, proposal] in actions"
      :key="label"
      type="button"
      class="button quiet"
      :disabled="!proposal.change"
      @click="board.commit(proposal)"
    >
      {{ label }}
    </button>
  </FloatingBar>
</template>
