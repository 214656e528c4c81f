import { onScopeDispose, ReactiveEffect, shallowRef, type Ref } from 'vue'

const waiting = new Set<() => void>()
let timer: ReturnType<typeof setTimeout> | undefined

function takeTurn(): void {
  const [work] = waiting
  waiting.delete(work)
  timer = waiting.size ? setTimeout(takeTurn) : undefined
  work?.()
}

/**
 * Charts are worked out and drawn in turn, each in a task of its own, so that input is heard between them. Work that is
 * asked for again while it waits is done once.
 */
export function inTurn(work: () => void): void {
  waiting.add(work)
  timer ??= setTimeout(takeTurn)
}

/** Like `computed`, but it catches up with a change in its turn. */
export function computedInTurn<Value>(compute: () => Value): Readonly<Ref<Value>> {
  const effect = new ReactiveEffect(compute)
  const latest = shallowRef(effect.run())
  const update = (): void => void (effect.dirty && (latest.value = effect.run()))
  effect.scheduler = () => inTurn(update)
  onScopeDispose(() => waiting.delete(update))
  return latest
}
