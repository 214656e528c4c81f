import { ProblemList } from '../common/problems'
import { evaluate } from '../expr/evaluate'
import { isFormula } from '../expr/formula'
import { namesIn, type Expr } from '../expr/tree'
import type { Study } from '../studies/study'
import type { Case } from './document'
import { prepareCase, type PreparedCase } from './prepare'

/** Two independent 32-bit multiplicative hashes. It tells edits apart; it is no defence against forgery. */
function hash(length: number, unitAt: (i: number) => number): string {
  let [a, b] = [0x811c9dc5, length]
  for (let i = 0; i < length; i++) {
    a = Math.imul(a ^ unitAt(i), 0x01000193)
    b = Math.imul(b + unitAt(i) + 1, 0x9e3779b1)
    b ^= b >>> 15
  }
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('')
}

const hashes = new WeakMap<ArrayBufferView, string>()

function hashBytes(view: ArrayBufferView): string {
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength)
  const value = hashes.get(view) ?? hash(bytes.length, (i) => bytes[i])
  hashes.set(view, value)
  return value
}

/** Writes out what a study's result depends on. Fixed formulas count by their value, not by their wording. */
class Fingerprint {
  constructor(
    private readonly prepared: PreparedCase,
    private readonly varied: ReadonlySet<string> = new Set(),
    private readonly digits = 14,
  ) {}

  of(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value
    if (isFormula(value)) return this.ofTree(value.tree)
    if (ArrayBuffer.isView(value)) return hashBytes(value)
    if (Array.isArray(value)) return value.map((item) => this.of(item))
    if (this.prepared.descriptions.has(value as Study)) return this.ofStudy(value as Study)
    const entries = Object.entries(value).map(([key, item]): [string, unknown] => [key, this.of(item)])
    const isGiven = ([, item]: [string, unknown]): boolean =>
      item !== undefined && !(Array.isArray(item) && !item.length)
    return entries.filter(isGiven).sort(([a], [b]) => (a < b ? -1 : 1))
  }

  private ofStudy(study: Study): unknown {
    // A study is named in `of` by what it holds, so that renaming it outdates nothing.
    const keys = { ...(this.prepared.descriptions.get(study) as object), of: undefined }
    const varied = new Set([...this.varied, ...(study.varies ?? [])])
    const inner = new Fingerprint(this.prepared, varied, this.digits)
    const followers = this.prepared.scope.derived.flatMap(({ name, tree, uses }) => {
      if (varied.has(name) || !uses.some((used) => varied.has(used))) return []
      varied.add(name)
      return [[name, inner.ofTree(tree)]]
    })
    return [this.of(keys), study.varies, followers, inner.of(study.inputs())]
  }

  ofTree(tree: Expr): unknown {
    const { scope } = this.prepared
    const isFixed = !holdsVariable(tree) && ![...namesIn(tree)].some((name) => this.varied.has(name))
    if (isFixed) return Number(evaluate(tree, scope.nominal).toPrecision(this.digits))
    if (!('operands' in tree)) return 'name' in tree && tree.name
    const operands = tree.operands.map((operand) => this.ofTree(operand))
    if (tree.type !== 'curve') return ['operation' in tree && tree.operation, operands]
    const lists = [tree.curve.abscissae, tree.curve.ordinates]
    return [
      tree.curve.shape,
      operands,
      lists.map((list) => (Array.isArray(list) ? list.map((entry) => this.ofTree(entry)) : hashBytes(list))),
    ]
  }
}

function holdsVariable(tree: Expr): boolean {
  return tree.type === 'variable' || ('operands' in tree && tree.operands.some(holdsVariable))
}

/** It changes when, and only when, an edit can change the study's result. It is empty for a faulty study. */
export function studyKey(source: Case, name: string): string {
  const text = new ProblemList().attempt(() => {
    const prepared = prepareCase(source)
    return JSON.stringify(new Fingerprint(prepared).of(prepared.study(name)))
  })
  return text ? hash(text.length, (i) => text.charCodeAt(i)) : ''
}

/** Kinds of study that never read a parameter's range, unless they are trained over it. */
const blindToRanges = ['static', 'modal', 'periodic', 'transient', 'quasistatic']

/**
 * All that decides a study's result, but for the parameters' values and the files' bytes. A cache must never be wrong,
 * so unlike `studyKey` this holds the whole model, with every digit.
 */
export function runInputs(prepared: PreparedCase, name: string): string {
  const { scope, compiledModel, source } = prepared
  const { title, data, functions } = source.document
  const study = prepared.study(name)
  const keys = prepared.descriptions.get(study) as { kind: string; train?: unknown }
  const names = scope.list.map((parameter) => parameter.name)
  const fingerprint = new Fingerprint(prepared, new Set(names), 17)
  return JSON.stringify([
    fingerprint.of([compiledModel, study]),
    scope.derived.map((parameter) => [parameter.name, fingerprint.ofTree(parameter.tree)]),
    blindToRanges.includes(keys.kind) && !keys.train ? names : [scope.list, title],
    data,
    functions,
  ])
}
