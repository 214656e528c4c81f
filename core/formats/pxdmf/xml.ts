import { SaxesParser } from 'saxes'
import { refuse } from '../../common/problems'

const MAX_DEPTH = 50
const MAX_ELEMENTS = 1_000_000

export interface XmlElement {
  name: string
  attributes: Record<string, string | undefined>
  children: XmlElement[]
  text: string
  line: number
}

/** The document, whose one child is the root. No DTD is read, and no entity but XML's own is known. */
export function parseXml(text: string, file: string): XmlElement {
  const parser = new SaxesParser()
  const top: XmlElement = { name: '', attributes: {}, children: [], text: '', line: 1 }
  const open = [top]
  let count = 0
  const addText = (part: string): void => void (open[open.length - 1].text += part)
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MAX_DEPTH || ++count > MAX_ELEMENTS)
      refuse([], `${file} has over a million elements, or nests them over ${MAX_DEPTH} deep.`)
    const element = { name, attributes, children: [], text: '', line: parser.line }
    open[open.length - 1].children.push(element)
    open.push(element)
  })
  parser.on('closetag', () => open.pop())
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.on('error', ({ message }) =>
    refuse([], `${file}, line ${parser.line}: this is not well-formed XML: ${message.replace(/^[\d:]+ /, '')}`),
  )
  // Editors leave blank lines before the declaration, which XML forbids.
  parser.write(text.replace(/^(\s*)<\?xml[^>]*>/, '$1')).close()
  return top
}

export function childrenOf({ children }: XmlElement, name: string): XmlElement[] {
  return children.filter((child) => child.name === name)
}

/** Follows XPaths of steps such as `Grid`, `Grid[2]` and `Grid[@Name="a"]`. */
export function pathFinder(top: XmlElement): (path: string) => XmlElement | undefined {
  const lists = new Map<XmlElement, Map<string, XmlElement[]>>()
  function step(parent: XmlElement, text: string): XmlElement | undefined {
    const [, name = '', index = '1', key, value] =
      /^(\w+)(?:\[(?:(\d+)|@(\w+)\s*=\s*["']([^"']*)["'])\])?$/.exec(text) ?? []
    const own = lists.get(parent) ?? new Map<string, XmlElement[]>()
    const found = own.get(name) ?? childrenOf(parent, name)
    lists.set(parent, own.set(name, found))
    return key ? found.find(({ attributes }) => attributes[key] === value) : found[Number(index) - 1]
  }
  return (path) =>
    (path.match(/(?:[^/[]|\[[^[\]]*\])+/g) ?? []).reduce<XmlElement | undefined>(
      (at, text) => at && step(at, text),
      top,
    )
}
