import { messageOf } from './errors'
import type { Host, HostEvents } from './api'
import { decode, encode, type ToHost, type ToWindow } from './api/wire'
import { pageTemplate, version } from './build'
import { DraftKeeper } from './drafts/keeper'
import { fileHandlers, outcomeOf } from './files/handlers'
import { readSettings, updateSettings } from './files/settings'
import { Trackers } from './live/trackers'
import { machineMemory } from './memory'
import { clearCache } from './runs/cache-folder'
import { SolverPool } from './solver/pool'

/** What differs between Electron and a browser. */
export interface Shell extends Pick<Host, 'chooseToOpen' | 'chooseToSave' | 'setMenu' | 'setWindowState' | 'quit'> {
  native: boolean
  /** To open at once. */
  file?: string
  /** A project or vademecum was opened or saved. */
  used?(path: string): void
}

/** The host's side of one loaded page, whatever the transport. */
export interface Session {
  receive(bytes: Uint8Array): Promise<void>
  emit<Name extends keyof HostEvents>(event: Name, ...args: Parameters<HostEvents[Name]>): void
  /** Ends its jobs, and leaves its unsaved work for the next window. */
  close(): void
}

export function openSession(shell: Shell, send: (bytes: Uint8Array) => void): Session {
  const pool = new SolverPool()
  const drafts = new DraftKeeper()
  const trackers = new Trackers()
  const post = (message: ToWindow): void => send(encode(message))
  const emit: Session['emit'] = (event, ...args) => post({ event, args })
  const { native, file, used, ...dialogs } = shell

  const host: Host = {
    ...dialogs,
    ...fileHandlers(used),
    pageTemplate,
    describe: async () => ({ version, native, memory: machineMemory(), file, settings: readSettings().window }),
    setSetting: async (key, value) => updateSettings(({ window }) => ({ window: { ...window, [key]: value } })),
    keepDraft: (draft) => outcomeOf(() => drafts.keep(draft)),
    discardDraft: (id) => outcomeOf(() => drafts.discard(id)),
    leftDrafts: () => drafts.left(),
    recoverDraft: (id) => outcomeOf(() => drafts.recover(id)),
    run: (job) => pool.run(job, (progress) => emit('progress', job.id, progress)),
    track: (job) =>
      trackers.run(
        job,
        (progress) => emit('progress', job.id, progress),
        (update) => emit('tracked', job.id, update),
      ),
    cancel: async (id) => [pool, trackers].forEach((jobs) => jobs.cancel(id)),
    clearCache: async () => clearCache(),
  }

  async function receive(bytes: Uint8Array): Promise<void> {
    const { id, method, args } = decode(bytes) as ToHost
    try {
      if (!Object.hasOwn(host, method)) throw new Error(`The host cannot ${method}.`)
      // JSON has made a null of each argument left out.
      const given = args.map((argument) => argument ?? undefined)
      post({ id, value: await Reflect.apply(host[method], host, given) })
    } catch (error) {
      post({ id, error: messageOf(error) })
    }
  }

  function close(): void {
    pool.close()
    trackers.close()
    void drafts.close()
  }

  return { receive, emit, close }
}
