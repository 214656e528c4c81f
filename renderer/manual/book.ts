import { lexer, type MarkedToken, type Token } from 'marked'

export interface Section {
  heading: string
  anchor: string
  tokens: Token[]
  text: string
}

export interface Page {
  /** Its file's name, as links give it. */
  file: string
  title: string
  sections: Section[]
}

export interface Place {
  file: string
  anchor: string
}

export interface Match extends Place {
  heading: string
  title: string
  excerpt: string
}

const EXCERPT_CHARACTERS = 120

function textOf(tokens: Token[], separator = ''): string {
  return (tokens as MarkedToken[])
    .map((token) => {
      if (token.type === 'list') return textOf(token.items, ' ')
      if (token.type === 'table')
        return [token.header, ...token.rows].flatMap((row) => row.map((cell) => textOf(cell.tokens))).join(' · ')
      if ('tokens' in token && token.tokens) return textOf(token.tokens)
      return 'text' in token ? token.text : ''
    })
    .join(separator)
}

/** As repositories' own viewers make them, so that one link serves both. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-')

export function readPage(file: string, markdown: string): Page {
  const groups: Token[][] = []
  for (const token of lexer(markdown))
    if (token.type === 'heading' || !groups.length) groups.push([token])
    else groups[groups.length - 1].push(token)
  const sections = groups.map((tokens) => {
    const heading = textOf(tokens.slice(0, 1))
    return { heading, anchor: anchorOf(heading), tokens, text: textOf(tokens.slice(1), ' ').replace(/\s+/g, ' ') }
  })
  return { file, title: sections[0].heading, sections }
}

/** The pages' files, in the order of the README's table. */
export function contentsOf(readme: string): string[] {
  const rows = readme.split('\n').filter((line) => line.startsWith('|'))
  return [...new Set([...rows.join().matchAll(/\(docs\/([\w-]+\.md)/g)].map(([, file]) => file))]
}

/** Where a link on a page leads, if that is in the manual. */
export function placeOf(link: string, from: string): Place | undefined {
  const parts = /^([\w-]+\.md)?(?:#(.*))?$/.exec(link)
  return parts ? { file: parts[1] ?? from, anchor: parts[2] ?? '' } : undefined
}

/** The sections that hold every word, those with the words in their headings first. */
export function search(pages: readonly Page[], query: string): Match[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean)
  const found = pages.flatMap(({ file, title, sections }) =>
    sections.flatMap(({ heading, anchor, text }) => {
      const [name, body] = [heading.toLowerCase(), text.toLowerCase()]
      if (!words.length || !words.every((word) => name.includes(word) || body.includes(word))) return []
      const start = body.lastIndexOf(' ', Math.max(0, body.indexOf(words[0]) - EXCERPT_CHARACTERS / 3)) + 1
      const end = start + EXCERPT_CHARACTERS
      const excerpt = `${start > 1 ? '…' : ''}${text.slice(start, end).trim()}${end < text.length ? '…' : ''}`
      const score = words.reduce((sum, word) => sum + (name.includes(word) ? 100 : 0) + body.split(word).length, 0)
      return [{ match: { file, anchor, heading, title, excerpt }, score }]
    }),
  )
  return found.sort((a, b) => b.score - a.score).map(({ match }) => match)
}
