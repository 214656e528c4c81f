import { parseCase, referencedFiles, type Case, type CaseDocument } from '../../core/case'

const sources = import.meta.glob<string>('../../resources/examples/*.json', {
  eager: true,
  query: '?raw',
  import: 'default',
})

/** In the order of their files' names. */
export const examples: CaseDocument[] = Object.values(sources).map((text) => parseCase(text))

const tables = import.meta.glob<string>('../../resources/examples/*.csv', {
  eager: true,
  query: '?raw',
  import: 'default',
})

/** An example with the tables that it names. */
export function exampleCase(document: CaseDocument): Case {
  const files = referencedFiles(document).flatMap(({ file }) => {
    const text = tables[`../../resources/examples/${file}`]
    return text === undefined ? [] : [[file, new TextEncoder().encode(text)]]
  })
  return { document, files: Object.fromEntries(files) }
}
