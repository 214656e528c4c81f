import { basename, dirname, join, parse, resolve } from 'node:path'
import { entryOf, type Project, studyKey } from '../../core/case'
import { InputError, refuse } from '../../core/common/problems'
import { vademecumFiles } from '../../core/formats/vademecum-files'
import { pageTemplate } from '../build'
import { checkWritable, writeBytes } from '../files/disk'
import { extensionOf, isVademecumFile, openVademecum } from '../files/open'
import { withValues } from '../solver/solve'
import { exportReport, type ReportFlags } from './export-report'
import { checkSparesInputs, errorsOf, openJob, solve } from './job'
import { exitAs } from './status'
import { tell } from './terminal'
import { tableWriter, type Writer, writers } from './writers'

interface ExportFlags extends ReportFlags {
  report?: boolean
  table?: string
  source: boolean
}

const reportHint = (out: string): string => (extensionOf(out) === '.html' ? ' For a report, add --report.' : '')

export async function exportCommand(path: string, flags: ExportFlags): Promise<void> {
  const { out, source, table } = flags
  if (flags.report || extensionOf(out) === '.pdf') {
    if (table !== undefined || !source) refuse([], '--table and --no-source do not apply to a report.')
    return exportReport(path, flags)
  }
  if (!flags.run) refuse([], '--no-run applies only to a report.')
  const writer =
    (table === undefined ? entryOf(writers, extensionOf(out)) : tableWriter(table, extensionOf(out))) ??
    refuse([], `--out ${out}: the extension chooses the format. Use one of ${Object.keys(writers).join(', ')}, .pdf.`)
  if (!source && !entryOf(vademecumFiles, extensionOf(out))) refuse([], '--no-source applies only to a vademecum.')
  if (isVademecumFile(path)) return convert(path, flags)
  const study = flags.study ?? refuse([], `Name the study to write, as in --study NAME.${reportHint(out)}`)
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

/** From one form of a vademecum to another. */
async function convert(path: string, { out, source, study, set }: ExportFlags): Promise<void> {
  const format =
    entryOf(vademecumFiles, extensionOf(out)) ??
    refuse([], `--out ${out}: a vademecum is written as ${Object.keys(vademecumFiles).join(', ')}.`)
  if (study !== undefined || set) refuse([], `${path} is a finished vademecum, so --study and --set do not apply.`)
  if (resolve(out) === resolve(path)) refuse([], `--out ${out} would overwrite the vademecum. Choose another name.`)
  const whole = await openVademecum(path)
  const written = await format.write(source ? whole : { ...whole, source: undefined }, {
    stem: parse(out).name,
    pageTemplate,
  })
  await writeBytes(out, typeof written === 'string' ? Buffer.from(written) : written)
  for (const warning of whole.warnings) tell(`warning: ${warning}`)
  const missed = whole.error > (whole.tolerance ?? Infinity)
  if (missed) exitAs('failed')
  tell(`Wrote ${out}${missed ? ', marked as not converged' : ''}.`)
}

function checkKinds({ studyKinds, modelKinds }: Writer, { document }: Project, study: string, out: string): void {
  const kind = entryOf(document.studies, study)?.kind ?? ''
  if (studyKinds && !studyKinds.includes(kind))
    refuse(
      ['studies', study, 'kind'],
      `${extensionOf(out)} holds a ${studyKinds.join(' or ')} study, not a ${kind} one.${reportHint(out)}`,
    )
  if (modelKinds && !modelKinds.includes(document.model.kind))
    refuse(['model', 'kind'], `${extensionOf(out)} holds the results of a ${modelKinds.join(' or ')} model.`)
}
