import type { Case } from '../../core/case/document'
import type { Project, StoredResult } from '../../core/case/project'
import type { Progress } from '../../core/common/monitor'
import type { Problem } from '../../core/common/problems'
import type { Vademecum } from '../../core/vademecum'
import type { Draft, LeftDraft, Recovered } from './drafts'
import type { LiveSource, TrackUpdate } from './live'

/** The stamp of a file that is not there, or cannot be read. */
export const NO_FILE = ''

export interface FileFilter {
  name: string
  extensions: string[]
}

/** A refusal travels as data, since errors lose their class between processes. */
export type Outcome<Value> = { ok: true; value: Value } | { ok: false; problems: readonly Problem[] }

export type Opened =
  /**
   * `withheld` lists the files outside the case's folder, which were not read.
   * `notes` tell the analyst what else was left out, such as a damaged result.
   */
  | { kind: 'project' | 'case'; path: string; project: Project; withheld: string[]; notes: string[] }
  | { kind: 'vademecum'; path: string; vademecum: Vademecum }

export interface SlurmSettings {
  /** One that the compute nodes see at the same path. By default, the cache's. */
  folder?: string
  /** For `sbatch`, each as in `--partition=short`. */
  options: string[]
}

/** Where the runs of a sweep or a vademecum are solved. */
export interface Placement {
  /** The most processes at once, or the tasks of a job array. */
  jobs?: number
  /** False neither reads nor writes the cache. */
  cache?: boolean
  slurm?: SlurmSettings
}

export interface RunCount {
  runs: number
  /** Those that came from the cache. */
  reused: number
}

export interface JobRequest extends Case {
  /** Chosen by the caller; events carry it back. */
  id: string
  study: string
  /** Parameters in SI units, in place of the case's own. */
  set?: Record<string, number>
  placement?: Placement
}

export type JobEnd =
  | ({ state: 'done'; count?: RunCount } & StoredResult)
  | { state: 'refused'; problems: readonly Problem[] }
  | { state: 'crashed'; message: string }
  | { state: 'cancelled' }

export interface TrackRequest extends JobRequest {
  live: LiveSource
}

export type Interruption = Exclude<JobEnd, { state: 'done' }>
export type TrackEnd = { state: 'done' } | Interruption

export interface MenuItem {
  /** A command's id; absent for a separator. */
  id?: string
  label?: string
  /** As Electron writes it: `CmdOrCtrl+S`. */
  accelerator?: string
  enabled?: boolean
  checked?: boolean
  items?: MenuItem[]
}

export interface FolderListing {
  path: string
  parent?: string
  entries: { name: string; path: string; isFolder: boolean }[]
}

export type Setting = string | number | boolean

/** All that the renderer knows of the outside. */
export interface Host {
  /** Without `native`, the window draws its own menus and file dialogs. `file` is one to open at once. `memory` is in bytes. */
  describe(): Promise<{
    version: string
    native: boolean
    memory: number
    file?: string
    settings: Record<string, Setting>
  }>
  /** Kept for this user, across launches. A page's own storage is not: its port changes. */
  setSetting(key: string, value: Setting): Promise<void>
  /** Native dialogs; nothing when cancelled. */
  chooseToOpen(filters: FileFilter[]): Promise<string | undefined>
  chooseToSave(suggestedName: string, filters: FileFilter[]): Promise<string | undefined>
  /** For the window's own file dialog. Without a path, the folder used last. */
  listFolder(path?: string): Promise<Outcome<FolderListing>>
  /** A `.vade`, a case or a `.vdm`. `consent` also reads files outside the case's folder. */
  open(path: string, consent?: boolean): Promise<Outcome<Opened & { stamp: string }>>
  /** Gives the file's new stamp. */
  saveProject(path: string, project: Project): Promise<Outcome<string>>
  /** It changes when the file's content does. */
  stampOf(path: string): Promise<string>
  /** In place of this window's last. False asks for it again, with the content of every part. */
  keepDraft(draft: Draft): Promise<Outcome<boolean>>
  /** One that was left, or else this window's own. */
  discardDraft(id?: string): Promise<Outcome<void>>
  leftDrafts(): Promise<LeftDraft[]>
  /** The draft becomes this window's own. */
  recoverDraft(id: string): Promise<Outcome<Recovered>>
  readFile(path: string): Promise<Outcome<Uint8Array>>
  writeFile(path: string, bytes: Uint8Array): Promise<Outcome<null>>
  /** The viewer that an exported page is made from. */
  pageTemplate(): Promise<string>
  recentFiles(): Promise<string[]>
  /** Solves in a process of its own, with fields, as soon as a core is free. */
  run(job: JobRequest): Promise<JobEnd>
  /** Tracks readings as they come, with `tracked` events, until they end or it is cancelled. */
  track(job: TrackRequest): Promise<TrackEnd>
  cancel(id: string): Promise<void>
  /** Gives the number of bytes that it freed. */
  clearCache(): Promise<number>
  setMenu(menu: MenuItem[]): Promise<void>
  setWindowState(state: { title: string; unsaved: boolean }): Promise<void>
  quit(): Promise<void>
}

/** What the host tells the window unasked. */
export interface HostEvents {
  progress(id: string, progress: Progress): void
  tracked(id: string, update: TrackUpdate): void
  /** A native menu item was chosen. Closing the window with unsaved work arrives as `file.quit`. */
  command(id: string): void
  /** The system asks for this file to be opened. */
  openFile(path: string): void
  disconnected(): void
}
