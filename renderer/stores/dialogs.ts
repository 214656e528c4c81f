import { defineStore } from 'pinia'
import { shallowRef, type Component } from 'vue'

interface OpenDialog {
  id: number
  component: Component
  props: object
  close(answer: unknown): void
}

export const useDialogs = defineStore('dialogs', () => {
  const stack = shallowRef<readonly OpenDialog[]>([])
  let opened = 0

  /** Shows a component until it emits `close`, and gives what it emitted: nothing when cancelled. */
  function show<Answer = never>(component: Component, props: object = {}): Promise<Answer | undefined> {
    return new Promise((resolve) => {
      const id = ++opened
      const close = (answer: unknown): void => {
        stack.value = stack.value.filter((dialog) => dialog.id !== id)
        resolve(answer as Answer | undefined)
      }
      stack.value = [...stack.value, { id, component, props, close }]
    })
  }

  return { stack, show }
})
