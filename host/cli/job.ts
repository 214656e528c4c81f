import { dirname, resolve } from 'node:path'
import type { StoredResult } from '../../core/case'
import { loadKinds } from '../../core/case/load-kinds'
import { validateCase } from '../../core/case/run'
import { referencedFiles } from '../../core/case/walk'
import { formatPath, InputError, type Problem, refuse } from '../../core/common/problems'
import { failed } from '../../core/common/result'
import { restateLengths } from '../../core/expr/display'
import type { Placement } from '../api'
import { placementFault } from '../api/placement'
import { messageOf } from '../errors'
import { type OpenedProject, openProject } from '../files/open'
import { solveStudy, throttled } from '../solver/solve'
import { clearProgress, showProgress, tell } from './terminal'

/** The flags that `run` and `export` share. */
export interface JobFlags {
  study?: string
  set?: string[]
  allowOutside?: boolean
  jobs?: string
  cache?: boolean
  on?: string
  shared?: string
  sbatch?: string[]
}

export interface Job extends OpenedProject {
  set: Record<string, string>
  placement: Placement
}

export async function openJob(path: string, flags: JobFlags): Promise<Job> {
  const set = parseSettings(flags.set ?? [])
  const placement = placementOf(flags)
  const opened = await openProject(path, flags.allowOutside)
  // Frozen, it is prepared once for all the questions that are asked of it.
  const document = Object.freeze(opened.project.document)
  await loadKinds(document, flags.study === undefined ? Object.keys(document.studies ?? {}) : [flags.study])
  for (const note of opened.notes) tell(`warning: ${note}`)
  return { ...opened, set, placement }
}

function placementOf({ jobs, cache, on, shared, sbatch }: JobFlags): Placement {
  if (on !== 'slurm' && (shared ?? sbatch) !== undefined)
    refuse([], '--shared and --sbatch apply only with --on slurm.')
  const slurm = on === 'slurm' ? { folder: shared, options: sbatch ?? [] } : undefined
  const placement = { jobs: jobs === undefined ? undefined : Number(jobs), cache, slurm }
  const fault = placementFault(placement)
  return fault ? refuse([], fault) : placement
}

function parseSettings(settings: string[]): Record<string, string> {
  const set = new Map<string, string>()
  for (const setting of settings) {
    const [, name, value] = /^\s*([^=\s]+)\s*=(.*\S.*)$/.exec(setting) ?? []
    if (!name) refuse([], `--set ${setting}: write NAME=VALUE, as in --set "L=1.2 m".`)
    if (set.has(name)) refuse([], `--set gives ${name} twice. Keep one.`)
    set.set(name, value.trim())
  }
  return Object.fromEntries(set)
}

/** What keeps a study from running. A file that was withheld is not called missing. */
export function errorsOf({ project, set, withheld }: Job, study: string): Problem[] {
  const places = referencedFiles(project.document).filter(({ file }) => withheld.includes(file))
  return validateCase(project, { study, set })
    .filter(({ severity }) => severity === 'error')
    .map((problem) => {
      const file = places.find(({ path }) => formatPath(path) === formatPath(problem.path))?.file
      const message = `"${file}" is outside the case's folder, and was not read. To allow it, add --allow-outside.`
      return file ? { ...problem, message } : problem
    })
}

/** Solves in this process, and tells of warnings and failure. Only bad input throws. */
export async function solve({ project, set, placement }: Job, study: string, fields: boolean): Promise<StoredResult> {
  const monitor = throttled((progress) => showProgress(study, progress))
  monitor.report({ stage: 'Solving' })
  const warn = ({ message }: Problem): void => tell(`warning: ${study}: ${message}`)
  const options = { set, fields, monitor, placement, warn }
  const { count, ...stored } = await solveStudy(project, study, options).catch((error) => {
    if (error instanceof InputError) throw error
    return { ...unsolved(`The solver stopped: ${messageOf(error)}`), count: undefined }
  })
  clearProgress()
  if (count?.reused) tell(`${study}: ${count.reused} of ${count.runs} runs were reused from the cache.`)
  if (placement.slurm && count?.runs === 0) tell(`${study}: It has no runs to send to Slurm, and was solved here.`)
  const { warnings, converged, failure = 'It did not converge.' } = stored.result
  const { units } = project.document
  for (const warning of warnings) tell(`warning: ${study}: ${restateLengths(warning, units)}`)
  if (!converged) tell(`error: ${formatPath(['studies', study])}: ${restateLengths(failure, units)}`)
  return stored
}

export function unsolved(failure: string): StoredResult {
  return { key: '', seconds: 0, result: failed(failure) }
}

/** A project may be written over itself, since it loses nothing. */
export function checkSparesInputs({ kind, path, project }: Job, out: string): void {
  const inputs = [resolve(path), ...Object.keys(project.files).map((file) => resolve(dirname(path), file))]
  if (kind === 'case' && inputs.includes(resolve(out)))
    refuse([], `--out ${out} would overwrite the case or its data. Choose another name.`)
}
