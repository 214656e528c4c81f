import { basename, resolve } from 'node:path'
import { entryOf, type Project, studyKey } from '../../core/case'
import { InputError, refuse } from '../../core/common/problems'
import { suggest } from '../../core/common/suggest'
import { quote } from '../../core/expr/display'
import { reportWriter, version } from '../build'
import { checkWritable, writeBytes } from '../files/disk'
import { extensionOf, isVademecumFile } from '../files/open'
import { withValues } from '../solver/solve'
import { checkSparesInputs, errorsOf, type Job, type JobFlags, openJob, solve } from './job'
import { exitAs } from './status'
import { tell, tellProblems } from './terminal'

export interface ReportFlags extends JobFlags {
  study?: string
  out: string
  run: boolean
}

/** A faulty or failed study stops no other, and the report says what became of it. */
async function bringUpToDate(job: Job, project: Project, study: string, mayRun: boolean): Promise<void> {
  const saved = entryOf(project.results, study)
  const isOutdated = saved?.key !== studyKey(project, study)
  if (saved?.result.converged && !isOutdated) {
    for (const warning of saved.result.warnings) tell(`warning: ${study}: ${warning}`)
  } else if (!mayRun) {
    const state = !saved ? 'not solved' : isOutdated ? 'outdated' : 'not converged'
    tell(`warning: ${study}: It is marked as ${state}.`)
    exitAs('failed')
  } else {
    try {
      const errors = errorsOf(job, study)
      if (errors.length) throw new InputError(errors)
      const stored = await solve(job, study, true)
      // A solver that stopped leaves no key, and its failure is that of this very case.
      project.results = { ...project.results, [study]: { ...stored, key: studyKey(project, study) } }
      if (!stored.result.converged) exitAs('failed')
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      tellProblems(error.problems)
      exitAs('badInput')
    }
  }
}

export async function exportReport(path: string, flags: ReportFlags): Promise<void> {
  const { out, study, run } = flags
  const format = extensionOf(out).slice(1)
  if (format !== 'pdf' && format !== 'html') refuse([], `--out ${out}: a report is written as .pdf or .html.`)
  if (isVademecumFile(path)) refuse([], `${path} is a finished vademecum. A report is made from a case or a project.`)
  if (resolve(out) === resolve(path)) refuse([], `--out ${out} would overwrite the project. Choose another name.`)
  const job = await openJob(path, flags)
  const names = Object.keys(job.project.document.studies ?? {})
  if (study !== undefined && !names.includes(study))
    refuse(['studies'], `No study is named ${quote(study)}.${suggest(study, names)}`)
  checkSparesInputs(job, out)
  await checkWritable(out)

  const writer = await reportWriter()
  const project = { ...job.project, ...withValues(job.project, job.set) }
  for (const name of study === undefined ? writer.reportedStudies(project) : [study])
    await bringUpToDate(job, project, name, run)
  const { bytes, warnings } = await writer.writeReport({ project, file: basename(path), version, study }, format)
  await writeBytes(out, bytes)
  for (const warning of warnings) tell(`warning: ${warning}`)
  tell(`Wrote ${out}.`)
}
