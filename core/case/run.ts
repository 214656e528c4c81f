import type { Mesh } from '../common/mesh'
import { formatProblem, ProblemList, SolveError, type Problem } from '../common/problems'
import { failed, type Result } from '../common/result'
import { quote } from '../expr/display'
import type { Quantity } from '../expr/schema'
import type { SolveOptions } from '../models/model'
import { entryOf, type Case } from './document'
import { prepareCase, type PreparedCase } from './prepare'
import { studyKindNamed } from './registry'

export interface RunOptions extends SolveOptions {
  /** Formulas or numbers, in place of these parameters' values. */
  set?: Readonly<Record<string, Quantity>>
}

/** A study's own faults are looked for only in a sound model, where they are not mere echoes. */
function check(prepared: PreparedCase, names: string[], problems: ProblemList): void {
  const { scope, model } = prepared
  const needsModel = (name: string): boolean => {
    const entry = entryOf(prepared.source.document.studies, name)
    return !entry || !studyKindNamed(entry.kind)?.ignoresModel?.(entry)
  }
  if (!names.length || names.some(needsModel)) problems.attempt(() => model.check(scope.nominal, problems))
  const isSound = !problems.errors.length && !scope.problems.errors.length
  for (const name of names)
    problems.attempt(() => {
      const study = prepared.study(name)
      if (isSound) study.check(scope.nominal, problems)
    })
  for (const problem of scope.problems.problems)
    if (problem.path[0] !== 'studies' || names.includes(String(problem.path[1]))) problems.add(problem)
}

/** The faults of the model and of one study with those that it depends on, or of all studies. Nothing is solved. */
export function validateCase(
  source: Case,
  { study, set }: { study?: string; set?: RunOptions['set'] } = {},
): Problem[] {
  const problems = new ProblemList()
  const prepared = problems.attempt(() => prepareCase(source, set))
  if (!prepared) return problems.problems
  const all = Object.entries(source.document.studies ?? {})
  check(
    prepared,
    study === undefined ? all.filter(([, { kind }]) => studyKindNamed(kind)).map(([name]) => name) : [study],
    problems,
  )
  for (const [name, { kind }] of study === undefined ? all : [])
    if (!studyKindNamed(kind))
      problems.warn(
        ['studies', name, 'kind'],
        `This version has no study of the kind ${quote(kind)}. It is kept, but cannot be run.`,
      )
  return problems.problems
}

/** Solves one study. Bad input throws `InputError`; a solve that fails gives a result that says why. */
export async function runStudy(source: Case, name: string, { set, ...options }: RunOptions = {}): Promise<Result> {
  return runPrepared(prepareCase(source, set), name, options)
}

export async function runPrepared(prepared: PreparedCase, name: string, options: SolveOptions): Promise<Result> {
  const problems = new ProblemList()
  check(prepared, [name], problems)
  problems.throwIfErrors()
  const warnings = problems.problems.map(formatProblem)
  try {
    const result = await prepared.study(name).solve(prepared.scope.nominal, options)
    return { ...result, warnings: [...new Set([...warnings, ...result.warnings])] }
  } catch (error) {
    if (error instanceof SolveError) return failed(error.message, warnings)
    throw error
  }
}

/** The names of the values that a study gives, or with `asSource` those that it offers to a study of it. None if faulty. */
export function studyOutputs(source: Case, name: string, asSource = false): readonly string[] {
  const study = new ProblemList().attempt(() => prepareCase(source).study(name))
  return (asSource ? study?.standInOutputs : undefined) ?? study?.outputs ?? []
}

/** The model at rest, for the 3D view before any result; nothing while it has faults. */
export function modelOutline(source: Case): Mesh | undefined {
  return new ProblemList().attempt(() => {
    const { model, scope } = prepareCase(source)
    return model.outline?.(scope.nominal)
  })
}
