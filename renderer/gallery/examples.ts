import { parseCase, type CaseDocument } from '../../core/case'

const sources = import.meta.glob<string>('../../resources/examples/*.json', {
  eager: true,
  query: '?raw',
  import: 'default',
})

/** In the order of their files' names. */
export const examples: CaseDocument[] = Object.values(sources).map((text) => parseCase(text))
