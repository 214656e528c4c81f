import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { mkdir, readdir, rename, rm } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { refuse } from '../../core/common/problems'
import type { Draft, LeftDraft, Recovered } from '../api/drafts'
import { onDisk } from '../files/disk'
import { settingsFolder } from '../files/settings'
import { readDraft, readHead, writeDraft } from './contents'
import { isOwned, own } from './owner'

const removeFolder = (folder: string): Promise<void> =>
  onDisk('remove', folder, () => rm(folder, { recursive: true, force: true }))

/** Keeps one window's unsaved work in a folder of its own, and finds what windows that have gone left behind. */
export class DraftKeeper {
  private readonly root = join(settingsFolder(), 'recovery')
  private mine?: { folder: string; release(): void }
  private queue: Promise<unknown> = Promise.resolve()

  keep(draft: Draft): Promise<boolean> {
    return this.inTurn(() => onDisk('write', this.root, async () => writeDraft(await this.ownFolder(), draft)))
  }

  /** Without an id, this window's own. */
  discard(id?: string): Promise<void> {
    return this.inTurn(async () => (id === undefined ? this.discardMine() : removeFolder(await this.leftFolder(id))))
  }

  /** The newest first. */
  async left(): Promise<LeftDraft[]> {
    const found: LeftDraft[] = []
    for (const id of await readdir(this.root).catch(() => [])) {
      const folder = join(this.root, id)
      const head = isOwned(folder) ? undefined : await readHead(folder)
      if (head) found.push({ id, name: head.name, origin: head.origin, time: head.time })
    }
    return found.sort((a, b) => b.time - a.time)
  }

  /** The draft becomes this window's, in place of its last, so it survives a second crash too. */
  recover(id: string): Promise<Recovered> {
    return this.inTurn(async () => {
      const from = await this.leftFolder(id)
      const recovered = await readDraft(from)
      const folder = join(this.root, randomUUID())
      // Of two windows that want it, the rename lets one through.
      await onDisk('recover', from, () => rename(from, folder))
      await this.discardMine()
      this.mine = { folder, release: await onDisk('write', folder, async () => own(folder)) }
      return recovered
    })
  }

  /** Whatever is kept is then offered to the next window. */
  close(): Promise<void> {
    return this.inTurn(async () => this.mine?.release())
  }

  private inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const done = this.queue.then(work)
    this.queue = done.catch(() => undefined)
    return done
  }

  /** Another window may have taken it while this one's computer slept. */
  private async ownFolder(): Promise<string> {
    if (this.mine && existsSync(this.mine.folder)) return this.mine.folder
    this.mine?.release()
    const folder = join(this.root, randomUUID())
    await mkdir(folder, { recursive: true, mode: 0o700 })
    this.mine = { folder, release: own(folder) }
    return folder
  }

  private async leftFolder(id: string): Promise<string> {
    const folder = join(this.root, basename(id))
    if (isOwned(folder) || !(await readHead(folder))) refuse([], 'Another window has taken this work.')
    return folder
  }

  private async discardMine(): Promise<void> {
    if (!this.mine) return
    await removeFolder(this.mine.folder)
    this.mine.release()
    this.mine = undefined
  }
}
