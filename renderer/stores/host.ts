import { defineStore } from 'pinia'
import { computed, ref, type WritableComputedRef } from 'vue'
import { formatProblem } from '../../core/common/problems'
import type { Host, Outcome, Setting } from '../../host/api'
import { notify } from './notices'

let connection: Host | undefined

export function host(): Host {
  if (!connection) throw new Error('The window is not connected to its host.')
  return connection
}

export const useHost = defineStore('host', () => {
  const native = ref(false)
  const version = ref('')
  const memory = ref(Infinity)
  const connected = ref(false)
  const settings = ref<Record<string, Setting>>({})

  /** Gives the file that the application was started with. */
  async function attach(opened: Host): Promise<string | undefined> {
    connection = opened
    const description = await opened.describe()
    native.value = description.native
    version.value = description.version
    memory.value = description.memory
    settings.value = description.settings
    connected.value = true
    return description.file
  }

  return { native, version, memory, connected, settings, attach }
})

/** A setting of this user, as opposed to one of the project. */
export function usePreference<Value extends Setting>(key: string, initial: Value): WritableComputedRef<Value> {
  const store = useHost()
  let pending: ReturnType<typeof setTimeout> | undefined
  return computed({
    get: () => (typeof store.settings[key] === typeof initial ? (store.settings[key] as Value) : initial),
    set(value) {
      store.settings[key] = value
      clearTimeout(pending)
      pending = setTimeout(() => store.connected && host().setSetting(key, value), 200)
    },
  })
}

/** Tells the analyst of a refusal. */
export function accepted<Value>(outcome: Outcome<Value>): outcome is { ok: true; value: Value } {
  if (!outcome.ok) notify(outcome.problems.slice(0, 5).map(formatProblem).join('\n'), 'error')
  return outcome.ok
}
