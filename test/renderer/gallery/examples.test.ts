import { produce } from 'immer'
import { describe, expect, test } from 'vitest'
import { parseCase, validateCase, type CaseDocument } from '../../../core/case'
import type { Path } from '../../../core/common/problems'
import { unitSystems } from '../../../core/expr/kinds'
import { fits, formAt, variantOf } from '../../../renderer/document/form'
import { isContainer, readAt, writeAt } from '../../../renderer/document/paths'
import { editContext } from '../../../renderer/document/quantities'
import { seedOf } from '../../../renderer/document/seeds'
import { newStudy, studyKindsFor } from '../../../renderer/document/studies'
import { exampleCase as caseOf, examples } from '../../../renderer/gallery/examples'
import { kindViewOf } from '../../../renderer/kinds'
import { solvedAndSaved } from '../../core/formats/reopening'

/** Every place that the inspector offers, whether the document fills it or not. */
function placesIn(document: CaseDocument, path: Path): Path[] {
  const [form, value] = [formAt(document, path), readAt(document, path)]
  if (!form || !isContainer(value)) return [path]
  const variant = variantOf(form, value)
  const keys =
    variant.type === 'object'
      ? [...variant.fields.keys()]
      : Array.isArray(value)
        ? [...value.keys()]
        : Object.keys(value)
  const next = variant.type === 'list' ? [[...path, keys.length]] : []
  return [path, ...next, ...keys.flatMap((key) => placesIn(document, [...path, key]))]
}

describe.each(examples)('$title', (document) => {
  test('has no problem, and its direct studies solve without a warning', async () => {
    expect(validateCase(caseOf(document))).toEqual([])
    for (const [name, study] of Object.entries(document.studies!))
      if (!('of' in study))
        expect(await solvedAndSaved(caseOf(document), name)).toMatchObject({ converged: true, warnings: [] })
  })

  test('any variant or part can be chosen anywhere, and fits its schema', () => {
    const roots = (['probes', 'studies'] as const).flatMap((section) =>
      Object.keys(document[section] ?? {}).map((name) => [section, name]),
    )
    for (const path of [['model'], ...roots].flatMap((root) => placesIn(document, root))) {
      const form = formAt(document, path)!
      for (const variant of (form.type === 'union' ? form.variants : [form]).filter(({ label }) => label.title)) {
        const seed = seedOf(variant, caseOf(document), path, form.type === 'union' ? readAt(document, path) : undefined)
        expect(fits(variant, seed), path.join('.')).toBe(true)
        expect(variantOf(form, seed), path.join('.')).toBe(variant)
      }
    }
  })
})

const firstOfEachKind = examples.filter(
  (document) => document === examples.find((other) => kindViewOf(other) === kindViewOf(document)),
)

describe.each(firstOfEachKind)('a $model.kind', (example) => {
  const view = kindViewOf(example)

  test.each(unitSystems)('takes each new item in %s', (units) => {
    for (const start of [view.blank(), example].map((document) => ({ ...document, units })))
      for (const { key, additions, stem } of view.groups)
        for (const { label, make } of additions) {
          const path = ['model', key, stem ? 'added' : Number(readAt(start, ['model', key, 'length']) ?? 0)]
          const edited = produce(start, (draft) =>
            writeAt(draft, path, make(start.model, editContext(caseOf(start), draft))),
          )
          expect(parseCase(edited), label).toBe(edited)

          expect(formulaFaults(edited, path), label).toEqual([])
        }
  })

  test('has presets that suit their fields', () => {
    for (const path of placesIn(example, ['model']))
      for (const { label, make } of view.presets(path, formAt(example, path)?.label.quantity)) {
        const edited = produce(example, (draft) => writeAt(draft, path, make(editContext(caseOf(example), draft))))
        expect(formulaFaults(parseCase(edited), path), `${label} at ${path.join('.')}`).toEqual([])
      }
  })

  const hasRecords = examples.some(
    (document) =>
      kindViewOf(document) === view && Object.values(document.studies!).some(({ kind }) => kind === 'identify'),
  )

  test.each(studyKindsFor(example).filter(({ kind }) => kind !== 'track' && (kind !== 'identify' || hasRecords)))(
    'has a new $kind study that solves',
    async (kind) => {
      const fewer = kind.kind === 'vademecum' && { samples: 20 }
      const candidates = examples
        .filter((document) => kindViewOf(document) === view)
        .map((document) =>
          caseOf({
            ...document,
            studies: { ...document.studies, new: { ...newStudy(kind, caseOf(document)), ...fewer } },
          }),
        )
      // Some kinds need what only some examples have, such as a rotor.
      const suited = candidates.find((source) => !validateCase(source).length) ?? candidates[0]
      expect((await solvedAndSaved(suited, 'new')).converged).toBe(true)
    },
  )
})

/** Faults in the formulas of an item, as opposed to those of its place in the model. */
function formulaFaults(document: CaseDocument, item: Path) {
  return validateCase(caseOf(document)).filter(({ path, span }) => span && item.every((key, i) => path[i] === key))
}
