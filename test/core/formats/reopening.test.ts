// The gallery's tests also save and reopen every result that they solve.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseCase } from '../../../core/case'
import { ProblemList } from '../../../core/common/problems'
import { exampleCase, examples } from '../../../renderer/gallery/examples'
import { Mutator } from '../../fuzz/mutations'
import { expectSurvivesSaving, solvedAndSaved } from './reopening'

test.each(examples)('cases generated from "$title" come back equal, finished or not', (example) => {
  const mutator = new Mutator(1)
  const generated = Array.from({ length: 40 }, () => JSON.stringify(mutator.json(example)))
  const documents = generated.flatMap((text) => new ProblemList().attempt(() => parseCase(text)) ?? [])
  const text = fc.string({ unit: 'binary' })
  const extras = fc.record({ title: text, notes: text, name: text, bytes: fc.uint8Array(), view: fc.jsonValue() })
  expect(documents.length).toBeGreaterThan(1)
  fc.sample(extras, { seed: 1, numRuns: documents.length }).forEach(({ title, notes, name, bytes, view }, i) =>
    expectSurvivesSaving({ document: { ...documents[i], title, notes }, files: { [name]: bytes }, results: {}, view }),
  )
})

const standing = examples.flatMap((document) =>
  Object.entries(document.studies ?? {})
    .filter(([, study]) => 'of' in study && !['sweep', 'vademecum', 'response', 'convergence'].includes(study.kind))
    .map(([name, { kind }]) => ({ kind, name, document })),
)

test.each(standing.filter((one) => one === standing.find(({ kind }) => kind === one.kind)))(
  'the result of a $kind study comes back equal',
  async ({ document, name }) => expect((await solvedAndSaved(exampleCase(document), name)).converged).toBe(true),
)
