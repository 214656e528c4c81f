import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import { formatProblem } from '../../core/common/problems'
import type { Draft, DraftPart, LeftDraft } from '../../host/api/drafts'
import { host, useHost } from './host'
import { messageOf, notify } from './notices'
import { useWorkspace } from './workspace'

/** From the first edit that is not yet kept. */
const DELAY_MILLISECONDS = 1000
const RETRY_MILLISECONDS = 30_000

/** Has the host keep unsaved work against a crash, and lists what earlier windows left. */
export const useDrafts = defineStore('drafts', () => {
  const workspace = useWorkspace()
  const connection = useHost()
  const left = shallowRef<readonly LeftDraft[]>([])

  const ids = new WeakMap<object, string>()
  /** The parts of the last draft, which the host need not be sent again. */
  let held = new Set<string>()
  let timer: ReturnType<typeof setTimeout> | undefined
  let queue: Promise<unknown> = Promise.resolve()
  let hasWarned = false

  function partsOf<Content extends object>(record: Readonly<Record<string, Content>>): DraftPart<Content>[] {
    return Object.entries(record).map(([name, content]) => {
      const id = ids.get(content) ?? crypto.randomUUID()
      ids.set(content, id)
      return { name, id, content: held.has(id) ? undefined : content }
    })
  }

  async function keep(): Promise<void> {
    const { files, results, document, view } = workspace.snapshot().saving
    const { name = '', origin } = workspace
    const draft: Draft = { name, origin, document, view, files: partsOf(files), results: partsOf(results) }
    const outcome = await host().keepDraft(draft)
    if (!outcome.ok) throw new Error(formatProblem(outcome.problems[0]))
    held = new Set(outcome.value ? [...draft.files, ...draft.results].map(({ id }) => id) : [])
    if (!outcome.value) schedule(0)
  }

  async function bringInStep(): Promise<void> {
    if (!connection.connected || workspace.screen === 'changing') return
    try {
      if (workspace.unsaved) await keep()
      else {
        held.clear()
        await host().discardDraft()
      }
      hasWarned = false
    } catch (error) {
      if (!connection.connected) return
      if (!hasWarned) notify(`Autosave has failed, so save your work yourself. ${messageOf(error)}`, 'error')
      hasWarned = true
      schedule(RETRY_MILLISECONDS)
    }
  }

  /** Nothing is kept or discarded while `work` runs. */
  function inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const done = queue.then(work)
    queue = done.catch(() => undefined)
    return done
  }

  /** Settles once the host's draft matches the window. */
  function flush(): Promise<void> {
    return inTurn(() => {
      clearTimeout(timer)
      timer = undefined
      return bringInStep()
    })
  }

  function schedule(milliseconds: number): void {
    timer ??= setTimeout(flush, milliseconds)
  }

  async function lookForLeft(): Promise<void> {
    left.value = await host().leftDrafts()
  }

  watch([workspace.contents, () => workspace.unsaved], () =>
    workspace.unsaved ? schedule(DELAY_MILLISECONDS) : void flush(),
  )

  return { left, flush, inTurn, lookForLeft }
})
