import { formatCount } from '../../common/numbers'
import { refuse } from '../../common/problems'
import { MAX_ELEMENTS } from '../limits'
import { excerpt } from '../notes'
import { failAt, readCards, requiredOption, type Card } from './inp-cards'
import { Instance } from './inp-instance'
import { SetReader } from './inp-sets'
import { RawMesh } from './raw'

const MESH_KEYWORDS = new Set(['NODE', 'ELEMENT', 'NSET', 'ELSET', 'SURFACE'])

const IGNORED = new Set(['HEADING', 'PREPRINT'])

/** These make or move nodes and elements, so the mesh would be wrong without them. */
const GENERATORS = new Set(['NGEN', 'NFILL', 'NCOPY', 'NMAP', 'ELGEN', 'ELCOPY', 'SYSTEM'])

const BLOCKS = new Set(['PART', 'ASSEMBLY', 'INSTANCE'])

/** With every instance's copy of its part counted. */
const MAX_ROWS = 8 * MAX_ELEMENTS

/** A *PART or an *INSTANCE, and the cards within it. */
interface Block {
  head: Card
  cards: Card[]
}

interface Deck {
  parts: Map<string, Block>
  instances: Block[]
  /** The cards outside all parts and instances. */
  outer: Card[]
}

/** Reads an Abaqus or CalculiX deck. */
export function readInp(text: string): RawMesh {
  const raw = new RawMesh()
  const deck = sortCards(readCards(text), raw)
  const scopes = [...placeParts(deck, raw), { instance: new Instance('', raw), cards: deck.outer }]
  const sets = new SetReader(new Map(scopes.map(({ instance }) => [instance.name.toUpperCase(), instance])), raw)
  for (const { instance, cards } of scopes) {
    for (const card of cards) if (card.keyword === 'NODE') instance.readNodes(card)
    for (const card of cards) if (card.keyword === 'ELEMENT') instance.readElements(card)
    for (const card of cards) if (card.keyword.endsWith('SET')) sets.readSet(card, instance)
    for (const card of cards) if (card.keyword === 'SURFACE') sets.readSurface(card, instance)
  }
  sets.finish()
  return raw
}

function sortCards(cards: Card[], raw: RawMesh): Deck {
  const deck: Deck = { parts: new Map(), instances: [], outer: [] }
  const open: Block[] = []
  const hasElements = cards.some(({ keyword }) => keyword === 'ELEMENT')
  for (const card of cards) {
    const { keyword, options, rows } = card
    const included = options.get('INPUT')
    if (included && (MESH_KEYWORDS.has(keyword) || (keyword === 'INCLUDE' && !hasElements))) {
      failAt(card, `the mesh lies in another file, "${excerpt(included)}". Open that file, or paste it in here.`)
    }
    if (GENERATORS.has(keyword) && rows.length) {
      failAt(card, `*${keyword} is not read. Export the mesh with every node and element written out.`)
    }
    if (BLOCKS.has(keyword)) {
      const block = { head: card, cards: keyword === 'ASSEMBLY' ? deck.outer : [] }
      open.push(block)
      if (keyword === 'PART') deck.parts.set(requiredOption(card, 'NAME').toUpperCase(), block)
      if (keyword === 'INSTANCE') deck.instances.push(block)
    } else if (keyword.startsWith('END') && BLOCKS.has(keyword.slice(3).trim())) {
      if (open.pop()?.head.keyword !== keyword.slice(3).trim()) failAt(card, `*${keyword} ends nothing that is open.`)
    } else if (MESH_KEYWORDS.has(keyword)) (open.at(-1)?.cards ?? deck.outer).push(card)
    else if (included) raw.omissions.add('Left out, being other files', included)
    else if (!IGNORED.has(keyword)) raw.omissions.add('Left out, being no part of the mesh', `*${keyword}`)
  }
  for (const { head } of open.reverse())
    failAt(head, `*${head.keyword} has no end, so the file is cut short. Export it again.`)
  return deck
}

/** Without any instance, each part stands once where it is. */
function placeParts({ parts, instances }: Deck, raw: RawMesh): { instance: Instance; cards: Card[] }[] {
  const unused = new Set(parts.values())
  const names = new Set<string>()
  let rows = 0
  const placed = (instances.length ? instances : [...parts.values()]).map(({ head, cards: own }) => {
    const name = requiredOption(head, 'NAME')
    if (names.has(name.toUpperCase())) failAt(head, `the instance "${excerpt(name)}" is defined twice.`)
    names.add(name.toUpperCase())
    const partName = instances.length ? requiredOption(head, 'PART') : name
    const part = parts.get(partName.toUpperCase()) ?? failAt(head, `there is no part "${excerpt(partName)}".`)
    unused.delete(part)
    const cards = instances.length ? [...part.cards, ...own] : own
    rows = cards.reduce((sum, card) => sum + card.rows.length + 1, rows)
    if (rows > MAX_ROWS) refuse([], `The instances pass the limit of ${formatCount(MAX_ROWS)} lines of data in all.`)
    return { instance: new Instance(name, raw, head.rows), cards }
  })
  for (const { head } of unused)
    raw.omissions.add('Left out, being parts without an instance', requiredOption(head, 'NAME'))
  return placed
}
