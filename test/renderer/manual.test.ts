import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { lexer, walkTokens } from 'marked'
import { expect, test } from 'vitest'
import { placeOf, readPage, search } from '../../renderer/manual/book'
import { pages } from '../../renderer/manual/pages'

test('the README lists every page', () => {
  const files = readdirSync('docs').filter((name) => name.endsWith('.md'))
  expect(pages.map(({ file }) => file).sort()).toEqual(files.sort())
})

test('every link and picture leads somewhere', () => {
  const dead = []
  for (const { file } of pages)
    walkTokens(lexer(readFileSync(`docs/${file}`, 'utf8')), ({ href }) => {
      if (!href || href.startsWith('http')) return
      const place = placeOf(href, file)
      const sections = pages.find((page) => page.file === place?.file)?.sections ?? []
      const isLive = place
        ? sections.some(({ anchor }) => !place.anchor || anchor === place.anchor)
        : existsSync(`docs/${href.split('#')[0]}`)
      if (!isLive) dead.push(`${file}: ${href}`)
    })
  expect(dead).toEqual([])
})

test('a search wants every word, looks in tables, and prefers headings', () => {
  const page = readPage(
    'a.md',
    '# Beams\n\nModes of `free` beams.\n\n## Free modes\n\n| Key |\n|---|\n| rigid |\n\n## Loads\n\nFree.',
  )
  const found = (query) => search([page], query).map(({ anchor }) => anchor)
  expect(found('FREE modes')).toEqual(['free-modes', 'beams'])
  expect(found('rigid')).toEqual(['free-modes'])
  expect(found('rigid loads')).toEqual([])
})
