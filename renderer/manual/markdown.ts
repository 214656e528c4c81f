import type { MarkedToken, Token, Tokens } from 'marked'
import { h, type VNodeChild } from 'vue'
import { placeOf, type Page, type Place } from './book'
import { imageAddress } from './pages'

const TAGS: Record<string, string> = {
  paragraph: 'p',
  list_item: 'li',
  strong: 'strong',
  em: 'em',
  del: 'del',
  blockquote: 'blockquote',
}

/** What scrolls sideways must be within the keyboard's reach. */
const scrolling = { class: 'scrolling', tabindex: 0 }

/** A page as elements, with no markup in between. */
export function drawPage({ file, sections }: Page, go: (place: Place) => void): VNodeChild[] {
  function drawLink({ href, tokens }: Tokens.Link): VNodeChild {
    const place = placeOf(href, file)
    if (!place) return draw(tokens)
    const follow = (event: Event): void => {
      event.preventDefault()
      go(place)
    }
    return h('a', { href: '#', onClick: follow }, draw(tokens))
  }

  function drawTable({ header, rows }: Tokens.Table): VNodeChild {
    const row = (cells: Tokens.TableCell[]): VNodeChild =>
      h(
        'tr',
        cells.map(({ header, text, tokens }) => h(header && text ? 'th' : 'td', draw(tokens))),
      )
    return h('div', scrolling, h('table', [h('thead', [row(header)]), h('tbody', rows.map(row))]))
  }

  function draw(tokens: Token[]): VNodeChild[] {
    return (tokens as MarkedToken[]).map((token) => {
      switch (token.type) {
        case 'heading':
          // The window has the first level.
          return h(`h${token.depth + 1}`, { tabindex: -1 }, draw(token.tokens))
        case 'list':
          return h(token.ordered ? 'ol' : 'ul', { start: token.start || undefined }, draw(token.items))
        case 'table':
          return drawTable(token)
        case 'link':
          return drawLink(token)
        case 'image':
          return h('img', { src: imageAddress(token.href), alt: token.text })
        case 'code':
          return h('pre', scrolling, token.text)
        case 'codespan':
          return h('code', token.text)
        case 'html':
          return token.text.startsWith('<!--') ? '' : token.text
      }
      const inner = 'tokens' in token && token.tokens ? draw(token.tokens) : ['text' in token ? token.text : '']
      return token.type in TAGS ? h(TAGS[token.type], inner) : inner
    })
  }

  return sections.map(({ anchor, tokens }, i) => h('div', { key: `${file}${i}`, 'data-anchor': anchor }, draw(tokens)))
}
