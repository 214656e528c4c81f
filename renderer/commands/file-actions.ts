import type { Case } from '../../core/case'
import { formatProblem } from '../../core/common/problems'
import { type FileFilter, NO_FILE } from '../../host/api'
import { ask } from '../dialogs/ask'
import { baseName } from '../document/names'
import { useDialogs } from '../stores/dialogs'
import { useDrafts } from '../stores/drafts'
import { chooseToOpen, chooseToSave } from '../stores/files'
import { accepted, host } from '../stores/host'
import { useJobs } from '../stores/jobs'
import { notify } from '../stores/notices'
import { useWorkspace } from '../stores/workspace'
import { commitTyping } from '../widgets/typing'

const projects: FileFilter = { name: 'Project', extensions: ['vade'] }
const openable: FileFilter = { name: 'Project, case or vademecum', extensions: ['vade', 'json', 'vdm', 'pxdmf'] }

export async function saveAs(): Promise<boolean> {
  const path = await chooseToSave(`${useWorkspace().stem}.vade`, [projects])
  return path !== undefined && writeProject(path)
}

/** A case is never overwritten: it cannot hold the results. */
export async function save(): Promise<boolean> {
  const { origin } = useWorkspace()
  if (!origin?.path.toLowerCase().endsWith('.vade')) return saveAs()
  const { path } = origin
  if ([origin.stamp, NO_FILE].includes(await host().stampOf(path))) return writeProject(path)
  const answer = await ask({
    title: `${baseName(path)} has changed on disk`,
    text: 'Another window or program has written it since you opened or saved it. Overwriting loses those changes, and reloading loses yours.',
    answers: ['Reload', 'Overwrite', 'Cancel', 'Save as…'],
  })
  if (answer === 'Reload') await load(path, false)
  return answer === 'Overwrite' ? writeProject(path) : answer === 'Save as…' && saveAs()
}

/** The change on disk that the analyst has been told of. */
let known: { origin: object; stamp: string } | undefined
let writing = 0

export async function noticeChangeOnDisk(): Promise<void> {
  const workspace = useWorkspace()
  const { origin } = workspace
  if (!origin) return
  const stamp = await host().stampOf(origin.path)
  const isBusy = writing > 0 || origin !== workspace.origin || useDialogs().stack.length > 0
  if (isBusy || stamp === origin.stamp || (known?.origin === origin && known.stamp === stamp)) return
  known = { origin, stamp }
  const { name, unsaved, screen } = workspace
  workspace.markUnsaved()
  if (stamp === NO_FILE) return void notify(`${name} is no longer on disk. Save it to keep it.`, 'warning')
  const answer = await ask({
    title: `${name} has changed on disk`,
    text: `Another window or program has written it.${unsaved ? ' Reloading loses your unsaved changes.' : ''}`,
    answers:
      screen !== 'project'
        ? ['Keep mine', 'Reload']
        : unsaved
          ? ['Reload', 'Save as…', 'Keep mine']
          : ['Save as…', 'Keep mine', 'Reload'],
  })
  if (answer === 'Reload') await load(origin.path, false)
  else if (answer === 'Save as…') await saveAs()
}

async function writeProject(path: string): Promise<boolean> {
  const { saving, markSaved } = useWorkspace().snapshot()
  writing++
  const outcome = await host()
    .saveProject(path, saving)
    .finally(() => writing--)
  if (!accepted(outcome)) return false
  markSaved({ path, stamp: outcome.value })
  await useDrafts().flush()
  notify(`Saved ${baseName(path)}`)
  return true
}

/** Asks before anything would be lost. */
export async function mayLeave(): Promise<boolean> {
  commitTyping()
  const { unsaved, name } = useWorkspace()
  const isSolving = useJobs().list.some((job) => !job.end)
  if (unsaved) {
    const answer = await ask({
      title: `Save ${name}?`,
      text: `It has changes or results that are not saved.${isSolving ? ' What is being solved will be stopped.' : ''}`,
      answers: ["Don't save", 'Cancel', 'Save'],
    })
    return answer === 'Save' ? save() : answer === "Don't save"
  }
  const question = { title: 'Stop solving?', text: 'A study is still running.', answers: ['Cancel', 'Stop'] }
  return !isSolving || (await ask(question)) === 'Stop'
}

export async function start(source: Case): Promise<void> {
  if (await mayLeave()) await useWorkspace().show({ ...source, results: {} })
}

export async function close(): Promise<void> {
  if (await mayLeave()) await useWorkspace().close('gallery')
}

export async function quit(): Promise<void> {
  if (!(await mayLeave())) return
  await useWorkspace().close('quit')
  await useDrafts().flush()
  // The connection closes before the answer comes.
  await host()
    .quit()
    .catch(() => undefined)
}

async function consentsTo(withheld: string[]): Promise<boolean> {
  const answer = await ask({
    title: 'Read files outside the folder of this case?',
    text: 'The case names these files. If they are read, they become part of the project when you save it.',
    lines: withheld,
    answers: ['Read them', 'Leave them out'],
  })
  return answer === 'Read them'
}

async function load(path: string, consent: boolean): Promise<void> {
  const outcome = await host().open(path, consent)
  if (!outcome.ok) {
    const lines = outcome.problems.map(formatProblem)
    await ask({ title: `${baseName(path)} cannot be opened`, text: path, lines, answers: ['OK'] })
    return
  }
  const opened = outcome.value
  const origin = { path: opened.path, stamp: opened.stamp }
  if (opened.kind === 'vademecum') return useWorkspace().showVademecum(opened.vademecum, origin)
  if (!consent && opened.withheld.length && (await consentsTo(opened.withheld))) return load(path, true)
  await useWorkspace().show(opened.project, origin)
  if (opened.notes.length) notify(opened.notes.join('\n'), 'warning')
}

export async function open(path?: string): Promise<void> {
  const chosen = path ?? (await chooseToOpen([openable]))
  if (chosen && (await mayLeave())) await load(chosen, false)
}
