<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { writeAt } from '../../document/paths'
import type { Board } from '../canvas/editor'
import { attachTo, type EdgeAction } from './attach'
import FloatingBar from './FloatingBar.vue'
import type { Edge } from './layout'

const { edges, board } = defineProps<{ edges: readonly Edge[]; board: Board; actions: readonly EdgeAction[] }>()
const shared = computed(() => (edges.every(({ names }) => names[0] === edges[0].names[0]) && edges[0].names[0]) || '')
const name = ref(shared.value)
watch(
  () => edges,
  () => (name.value = shared.value),
)

function rename(): void {
  const text = name.value.trim()
  if (text === shared.value) return
  const places = edges.flatMap(({ namePath }) => (namePath ? [namePath] : []))
  board.commit({
    label: 'Name an edge',
    change: (draft) => places.forEach((path) => writeAt(draft, path, text || undefined)),
  })
}
</script>

<template>
  <FloatingBar aria-label="Selected edge">
    <input
      v-model="name"
      class="input"
      aria-label="Name of the edge"
      placeholder="Name"
      size="10"
      spellcheck="false"
      :readonly="!edges.some(({ namePath }) => namePath)"
      @change="rename"
      @keydown.esc="name = shared"
    />
    <button
      v-for="action in actions"
      :key="action.label"
      type="button"
      class="button quiet"
      :disabled="!edges.some((edge) => action.list(edge, board.sheet))"
      @click="board.commit(attachTo(edges, action, board.sheet))"
    >
      {{ action.label }}
    </button>
  </FloatingBar>
</template>
