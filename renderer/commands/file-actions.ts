import type { Case } from '../../core/case'
import { formatProblem } from '../../core/common/problems'
import type { FileFilter } from '../../host/api'
import { ask } from '../dialogs/ask'
import { baseName } from '../document/names'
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
export function save(): Promise<boolean> {
  const { path } = useWorkspace()
  return path?.toLowerCase().endsWith('.vade') ? writeProject(path) : saveAs()
}

async function writeProject(path: string): Promise<boolean> {
  const { saving, markSaved } = useWorkspace().snapshot()
  if (!accepted(await host().saveProject(path, saving))) return false
  markSaved(path)
  notify(`Saved ${baseName(path)}`)
  return true
}

/** Asks before anything would be lost. */
async function mayLeave(): Promise<boolean> {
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
  if (opened.kind === 'vademecum') return useWorkspace().showVademecum(opened.vademecum, opened.path)
  if (!consent && opened.withheld.length && (await consentsTo(opened.withheld))) return load(path, true)
  await useWorkspace().show(opened.project, opened.path)
  if (opened.notes.length) notify(opened.notes.join('\n'), 'warning')
}

export async function open(path?: string): Promise<void> {
  const chosen = path ?? (await chooseToOpen([openable]))
  if (chosen && (await mayLeave())) await load(chosen, false)
}
