import { defineStore } from 'pinia'
import { ref } from 'vue'
import { formatProblem } from '../../core/common/problems'
import type { Host, Outcome } from '../../host/api'
import { notify } from './notices'

let connection: Host | undefined

export function host(): Host {
  if (!connection) throw new Error('The window is not connected to its host.')
  return connection
}

export const useHost = defineStore('host', () => {
  const native = ref(false)
  const version = ref('')
  const connected = ref(false)

  /** Gives the file that the application was started with. */
  async function attach(opened: Host): Promise<string | undefined> {
    connection = opened
    const description = await opened.describe()
    native.value = description.native
    version.value = description.version
    connected.value = true
    return description.file
  }

  return { native, version, connected, attach }
})

/** Tells the analyst of a refusal. */
export function accepted<Value>(outcome: Outcome<Value>): outcome is { ok: true; value: Value } {
  if (!outcome.ok) notify(outcome.problems.slice(0, 5).map(formatProblem).join('\n'), 'error')
  return outcome.ok
}
