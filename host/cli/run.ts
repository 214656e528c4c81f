import type { StoredResult } from '../../core/case'
import { InputError, refuse } from '../../core/common/problems'
import { errorsOf, type JobFlags, openJob, solve, unsolved } from './job'
import { exitAs } from './status'
import { print, printJson, tellProblems } from './terminal'
import { studiesJson } from './values'

export async function runCommand(path: string, flags: JobFlags & { json?: boolean }): Promise<void> {
  const job = await openJob(path, flags)
  const { studies = {}, units } = job.project.document
  const names = flags.study === undefined ? Object.keys(studies) : [flags.study]
  if (!names.length) refuse(['studies'], 'The case has no study to run. Add one, such as {"kind": "static"}.')

  // Every fault is named before anything is solved.
  const errors = names.map((name) => errorsOf(job, name))
  if (errors.every(({ length }) => length)) throw new InputError(errors.flat())
  tellProblems(errors.flat())

  const results: [string, StoredResult][] = []
  for (const [i, name] of names.entries()) {
    const stored = errors[i].length
      ? refused(new InputError(errors[i]))
      : await solve(job, name, false).catch((error: InputError) => {
          tellProblems(error.problems)
          return refused(error)
        })
    if (!stored.result.converged) exitAs('failed')
    if (flags.json) results.push([name, stored])
    else print(`${i ? '\n' : ''}${(await import('./report')).report(name, stored, units)}`)
  }
  if (flags.json) printJson(studiesJson(results))
}

function refused({ message }: InputError): StoredResult {
  exitAs('badInput')
  return unsolved(message)
}
