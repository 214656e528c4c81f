import type { Caveat } from '../results/view'

/** In the pixels of a figure. A page shows them at three quarters of a point each. */
export const figureWidth = 660

export interface Drawn {
  svg: string
  height: number
}

interface Captioned {
  caption: string
  /** The caveats of the result that it shows. It stands in the caption, so that no excerpt goes without. */
  stamp?: Stamp
  note?: string
}

export interface Stamp {
  text: string
  severity: Caveat['severity']
}

export interface TableBlock extends Captioned {
  type: 'table'
  columns: { title: string; numeric?: boolean }[]
  rows: { cells: string[]; suspect?: boolean }[]
}

export type FigureBlock = Captioned & Drawn & { type: 'figure' }
export type Fact = [label: string, text: string]

/** All strings are plain text, but for a figure's `svg`. */
export type Block =
  | { type: 'text'; text: string }
  | ({ type: 'caveat' } & Omit<Caveat, 'action'>)
  | { type: 'facts'; facts: Fact[] }
  | { type: 'signatures'; roles: Fact[] }
  | TableBlock
  | FigureBlock

/** A part of a section that can be left out. It is worked out only if it is wanted. */
export interface Item {
  id: string
  title: string
  /** Whether it is in, until the analyst says otherwise. */
  usual: boolean
  /** The id of the pin that it shows. */
  pin?: string
  blocks(): Promise<Block[]>
}

export interface Section {
  id: string
  title: string
  /** What it holds whatever is chosen. */
  lead: Block[]
  items: Item[]
}

/** What both formats set, with its sections, figures and tables already numbered. */
export interface Report {
  title: string
  author: string
  paper: 'A4' | 'Letter'
  /** The title block. */
  facts: Fact[]
  /** What a reader must know before anything else. */
  alerts: Block[]
  /** They stand on every page. */
  footer: string
  stamp: string
  sections: { id: string; title: string; blocks: Block[] }[]
}

export const signatureHeads = ['Role', 'Name', 'Date', 'Signature']

export function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
