import type { MenuEntry } from './options'

/** Runs a chosen entry once its menu has closed and given the focus back, so that the entry may move the focus. */
export function useMenuChoice(): { choose(entry: MenuEntry): void; closed(): void } {
  let chosen: MenuEntry | undefined
  return {
    choose: (entry) => (chosen = entry),
    closed() {
      const entry = chosen
      chosen = undefined
      setTimeout(() => setTimeout(() => entry?.run?.()))
    },
  }
}
