import type { z } from 'zod'
import { InputError, ProblemList, refuse, SolveError, type Path } from '../common/problems'
import { failed, type Result } from '../common/result'
import { suggest } from '../common/suggest'
import { quote } from '../expr/display'
import type { Quantity } from '../expr/schema'
import { namesIn } from '../expr/tree'
import type { Model, SolveOptions } from '../models/model'
import type { Study, StudyContext } from '../studies/study'
import { ruleCompleter } from './declared'
import { entryOf, type Case } from './document'
import { tableOf } from './functions'
import { checkDocument } from './parse'
import { registry, studyKindNamed } from './registry'
import { checkDeclarations, nameFault } from './rename'
import { Scope } from './scope'
import { checkStructure } from './structure'
import { walk } from './walk'

const deepestStudies = 20

/** A point that fails gives a result that says why. */
export async function solvePoint(study: Study, point: Float64Array, options?: SolveOptions): Promise<Result> {
  try {
    return await study.solve(point, options)
  } catch (error) {
    if (!(error instanceof InputError || error instanceof SolveError)) throw error
    return failed(error.message)
  }
}

async function* solveEach(study: Study, points: readonly Float64Array[], options?: SolveOptions): Runs {
  for (const i of study.order?.(points) ?? points.keys()) yield [i, await solvePoint(study, points[i], options)]
}

export type Runs = ReturnType<StudyContext['map']>

/** A host's own way to solve a named study at many points. It may decline. */
export type Spread = (name: string, points: readonly Float64Array[], options?: SolveOptions) => Runs | undefined

/** A case whose formulas are compiled and whose model is built. Its studies are prepared when asked for. */
export class PreparedCase {
  readonly scope: Scope
  readonly model: Model
  /** Each prepared study's compiled keys. */
  readonly descriptions = new Map<Study, unknown>()
  /** The studies that each prepared study stands on. */
  readonly sources = new Map<Study, Study[]>()
  /** The compiled description of the model, and its probes. */
  readonly compiledModel: unknown
  private readonly studies = new Map<string, Study>()

  /** It throws `InputError` where no model can be built. Other faults are left in the scope's `problems`. */
  constructor(
    readonly source: Case,
    set: Readonly<Record<string, Quantity>> = {},
    private readonly spread?: Spread,
  ) {
    const kind = checkDocument(source.document)
    const { model, probes = {} } = source.document
    this.scope = new Scope(source, set)
    const { problems } = this.scope
    const faults = new ProblemList()
    checkDeclarations(source.document, faults)
    const description = this.compile(kind.schema, model, ['model'], faults)
    const compiledProbes = Object.entries(probes).map(([name, probe]) => {
      const fault = nameFault('probes', name)
      if (fault) faults.error(['probes', name], fault)
      return [name, this.compile(kind.probeSchema, probe, ['probes', name], faults)]
    })
    for (const problem of faults.problems) problems.add(problem)
    if (faults.errors.length) throw new InputError(problems.problems)
    this.compiledModel = [description, compiledProbes]
    this.model = kind.prepare(description, Object.fromEntries(compiledProbes), source.files)
  }

  /** `askedBy` lists the studies that lead here, outermost first. */
  study(name: string, askedBy: string[] = []): Study {
    const ready = this.studies.get(name)
    if (ready) return ready
    const { studies = {}, title = '' } = this.source.document
    const from = askedBy.length ? ['studies', askedBy[askedBy.length - 1], 'of'] : ['studies']
    const entry =
      entryOf(studies, name) ?? refuse(from, `No study is named ${quote(name)}.${suggest(name, Object.keys(studies))}`)
    if (askedBy.includes(name))
      refuse(from, `The studies go in a circle: ${[...askedBy, name].join(' → ')}. Choose another.`)
    if (askedBy.length > deepestStudies) refuse(from, `Studies may stand on one another ${deepestStudies} deep.`)

    const path = ['studies', name]
    const cure = (): string => suggest(entry.kind, [...registry.studies.keys()])
    const kind =
      studyKindNamed(entry.kind) ??
      refuse([...path, 'kind'], `This version has no study of the kind ${quote(entry.kind)}.${cure()}`)
    checkStructure(kind.schema, entry, path)
    const faults = new ProblemList()
    const description = this.compile(kind.schema, entry, path, faults)
    faults.throwIfErrors()
    for (const warning of faults.problems) this.scope.problems.add(warning)

    const sources: Study[] = []
    const context: StudyContext = {
      path,
      title,
      parameters: this.scope,
      model: this.model,
      table: (table, place) => tableOf(this.source, table, place),
      prepare: (other) => {
        const source = this.study(other, [...askedBy, name])
        sources.push(source)
        return source
      },
      map: (study, points, options) => this.map(study, points, options),
    }
    const study = kind.prepare(description, context)
    this.studies.set(name, study)
    this.descriptions.set(study, description)
    this.sources.set(study, sources)
    return study
  }

  /** Another process finds a study by its name, so one without a name, such as a stand-in, is solved here. */
  private map(study: Study, points: readonly Float64Array[], options?: SolveOptions): Runs {
    // Solves that learn from each other stay together, and out of the cache of single runs.
    const name = study.order ? undefined : [...this.studies].find(([, other]) => other === study)?.[0]
    return (name === undefined ? undefined : this.spread?.(name, points, options)) ?? solveEach(study, points, options)
  }

  /** Compiles each quantity, and checks the value of each that has no variable in it. */
  private compile(schema: z.ZodType, value: unknown, root: Path, problems: ProblemList): unknown {
    const complete = ruleCompleter(this.source.document)
    return walk(schema, value, root, {
      quantity: (source, stated, path) =>
        problems.attempt(() => {
          const rule = complete(stated)
          const formula = this.scope.compile(source, rule, path, problems)
          const varies = [...namesIn(formula.tree)].some((name) => Object.hasOwn(rule.variables ?? {}, name))
          if (!varies) formula.value(this.scope.nominal)
          return formula
        }),
    })
  }
}

const prepared = new WeakMap<object, { files: object; value: PreparedCase }>()

/** The window asks several questions after each edit. Its documents are frozen, so one preparation serves them all. */
export function prepareCase(source: Case, set: Readonly<Record<string, Quantity>> = {}): PreparedCase {
  if (Object.keys(set).length || !Object.isFrozen(source.document)) return new PreparedCase(source, set)
  const known = prepared.get(source.document)
  if (known?.files === source.files) return known.value
  const value = new PreparedCase(source)
  prepared.set(source.document, { files: source.files, value })
  return value
}
