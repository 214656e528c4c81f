import { computed, shallowRef, type ComputedRef, type ShallowRef } from 'vue'

const deepestUndo = 1000

interface Step<State> {
  label: string
  state: State
}

export interface History<State> {
  present: ShallowRef<State>
  undoLabel: ComputedRef<string | undefined>
  redoLabel: ComputedRef<string | undefined>
  /** Consecutive changes with the same `merge` key make one step. */
  change(label: string, state: State, merge?: unknown): void
  endMerge(): void
  undo(): void
  redo(): void
  reset(state: State): void
}

/** States are immutable and share what they have in common, so keeping whole ones is cheap. */
export function createHistory<State>(initial: State): History<State> {
  const present = shallowRef(initial) as ShallowRef<State>
  const past = shallowRef<Step<State>[]>([])
  const future = shallowRef<Step<State>[]>([])
  let openMerge: unknown

  function travel(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1)
    if (!step) return
    openMerge = undefined
    from.value = from.value.slice(0, -1)
    to.value = [...to.value, { label: step.label, state: present.value }]
    present.value = step.state
  }

  return {
    present,
    undoLabel: computed(() => past.value.at(-1)?.label),
    redoLabel: computed(() => future.value.at(-1)?.label),
    change(label, state, merge) {
      if (merge === undefined || merge !== openMerge) {
        past.value = [...past.value.slice(1 - deepestUndo), { label, state: present.value }]
      }
      openMerge = merge
      future.value = []
      present.value = state
    },
    endMerge: () => (openMerge = undefined),
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    reset(state) {
      openMerge = undefined
      past.value = []
      future.value = []
      present.value = state
    },
  }
}
