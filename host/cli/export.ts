import { basename, dirname, join, resolve } from 'node:path'
import { entryOf, type Project, studyKey } from '../../core/case'
import { InputError, refuse } from '../../core/common/problems'
import { checkWritable, writeBytes } from '../files/disk'
import { extensionOf } from '../files/open'
import { withValues } from '../solver/solve'
import { errorsOf, type Job, type JobFlags, openJob, solve } from './job'
import { exitAs } from './status'
import { tell } from './terminal'
import { type Writer, writers } from './writers'

interface ExportFlags extends JobFlags {
  study: string
  out: string
  source: boolean
}

export async function exportCommand(path: string, flags: ExportFlags): Promise<void> {
  const { study, out, source } = flags
  const writer =
    entryOf(writers, extensionOf(out)) ??
    refuse([], `--out ${out}: the extension chooses the format. Use one of ${Object.keys(writers).join(', ')}.`)
  if (!source && extensionOf(out) !== '.vdm') refuse([], '--no-source applies only to a .vdm file.')
  const job = await openJob(path, flags)
  const errors = errorsOf(job, study)
  if (errors.length) throw new InputError(errors)
  checkKinds(writer, job.project, study, out)
  checkSparesInputs(job, out)
  await checkWritable(out)

  const project = { ...job.project, ...withValues(job.project, job.set) }
  const saved = entryOf(project.results, study)
  const isCurrent = saved?.result.converged && saved.key === studyKey(project, study)
  for (const warning of isCurrent ? saved.result.warnings : []) tell(`warning: ${study}: ${warning}`)
  const stored = isCurrent ? saved : await solve(job, study, writer.fields ?? false)
  if (!stored.result.converged) {
    exitAs('failed')
    if (!writer.marksFailure?.(stored.result)) return tell(`${out} was not written.`)
  }

  const written = await writer.write({ project, study, stored, name: basename(out), source })
  for (const [name, content] of written instanceof Map ? written : new Map([[basename(out), written]]))
    await writeBytes(join(dirname(out), name), typeof content === 'string' ? Buffer.from(content) : content)
  tell(`Wrote ${out}${stored.result.converged ? '' : ', marked as not converged'}.`)
}

function checkKinds({ studyKinds, modelKinds }: Writer, { document }: Project, study: string, out: string): void {
  const kind = entryOf(document.studies, study)?.kind ?? ''
  if (studyKinds && !studyKinds.includes(kind))
    refuse(
      ['studies', study, 'kind'],
      `${extensionOf(out)} holds a ${studyKinds.join(' or ')} study, not a ${kind} one.`,
    )
  if (modelKinds && !modelKinds.includes(document.model.kind))
    refuse(['model', 'kind'], `${extensionOf(out)} holds the results of a ${modelKinds.join(' or ')} model.`)
}

/** A project may be written over itself, since it loses nothing. */
function checkSparesInputs({ kind, path, project }: Job, out: string): void {
  const inputs = [resolve(path), ...Object.keys(project.files).map((file) => resolve(dirname(path), file))]
  if (kind === 'case' && inputs.includes(resolve(out)))
    refuse([], `--out ${out} would overwrite the case or its data. Choose another name.`)
}
