import { formatCount } from '../common/numbers'
import { tabulatedLink } from '../case/bearing-table'
import type { CaseDocument } from '../case/document'
import { refuse } from '../common/problems'
import { maxBeamElements, type BeamDescription } from '../models/beam/schema'
import { pedestalOf, pointMassOf, speedsOf, tableOf } from './ross-bearings'
import { elementsOf, millimetres, Omissions, written, type RossElement } from './ross-elements'
import { shaftOf, type Shaft } from './ross-shaft'

export interface ImportedRotor {
  document: CaseDocument
  /** In SI units. The mass is that of all that turns. */
  facts: {
    mass: number
    length: number
    nodes: number
    shaftElements: number
    discs: number
    bearings: number
    seals: number
  }
  /** What was left out or changed. */
  notes: string[]
}

const usualTopSpeed = (10_000 * Math.PI) / 30
const mostParts = 500

/** ROSS has many classes of each; what they share is their keys. */
const isLink = (element: RossElement): boolean => element.has('kxx') || /^(Bearing|Seal)Element$/.test(element.type)
const isDisc = (element: RossElement): boolean =>
  element.type === 'DiskElement' || ['n', 'm', 'Id', 'Ip'].every((key) => element.has(key))

/** The elements that stand on the shaft. It takes each that it uses out of `rest`. */
class Parts {
  readonly discs: NonNullable<BeamDescription['discs']> = []
  readonly links: NonNullable<BeamDescription['links']> = []
  mass = 0

  constructor(
    readonly rest: Set<RossElement>,
    private readonly shaft: Shaft,
    private readonly omissions: Omissions,
  ) {}

  /** From left to right, with their positions. */
  onShaft(suits: (element: RossElement) => boolean): [RossElement, string][] {
    const found = [...this.rest].filter(suits).sort((a, b) => a.node() - b.node())
    return found.flatMap((element) => {
      const position = this.shaft.positions.get(element.node())
      return position === undefined ? [] : [[element, millimetres(position)]]
    })
  }

  addDisc(element: RossElement, at: string): void {
    const mass = isDisc(element) ? element.size('m') : pointMassOf(element, this.omissions)
    const [Id, Ip] = ['Id', 'Ip'].map((key) => written(element.size(key, isDisc(element) ? undefined : 0), 'kg*m^2'))
    if (/Gear/.test(element.type)) this.omissions.add('A gear is a plain disc, without its mesh', element)
    this.discs.push({ at, mass: written(mass, 'kg'), Id, Ip })
    this.mass += mass
    this.rest.delete(element)
  }

  addLink(element: RossElement, at: string, document: CaseDocument): void {
    const pedestal = element.has('n_link') ? this.takePedestal(element.node('n_link')) : undefined
    if (element.has('n_link') && !pedestal) return
    element.numbers('kxx')
    const nameFor = (column: string): string => `${column}${this.links.length + 1}`
    const coefficients = tabulatedLink(document, tableOf(element, this.omissions), 'Omega', nameFor)
    this.links.push({
      at,
      ...(/Seal/.test(element.type) && { seal: true }),
      ...coefficients,
      ...(pedestal && { pedestal }),
    })
    this.rest.delete(element)
  }

  private takePedestal(node: number): ReturnType<typeof pedestalOf> {
    const there = [...this.rest].filter((other) => other.has('n') && other.node() === node)
    const supports = there.filter(isLink)
    if (this.shaft.positions.has(node) || supports.length !== 1 || supports[0].has('n_link')) return undefined
    const masses = there.filter(({ type }) => type === 'PointMass')
    for (const used of [...supports, ...masses]) this.rest.delete(used)
    const mass = masses.reduce((sum, element) => sum + pointMassOf(element, this.omissions), 0)
    return pedestalOf(supports[0], mass, this.omissions)
  }
}

/** The speeds that all tables cover, so that no coefficient is used beyond its data. */
function speedParameter(links: RossElement[]): NonNullable<CaseDocument['parameters']>[string] {
  const tables = links.map((link) => speedsOf(link).sort((a, b) => a - b)).filter(({ length }) => length > 1)
  const first = Math.max(...tables.map((speeds) => speeds[0]))
  const last = Math.min(...tables.map((speeds) => speeds[speeds.length - 1]))
  const [low, high] = tables.length && last - first > 1 ? [first, last] : [0, usualTopSpeed]
  const rounded = (speed: number): string => `${Math.round((speed * 30) / Math.PI)} rpm`
  return { value: rounded((low + high) / 2), range: [rounded(low), rounded(high)] }
}

/** A rotor that ROSS saved as TOML or JSON, as a case. */
export function readRoss(bytes: Uint8Array, name: string): ImportedRotor {
  const elements = elementsOf(bytes, name)
  const isShaft = ({ type }: RossElement): boolean => type === 'ShaftElement'
  const [spans, others] = [elements.filter(isShaft), elements.filter((element) => !isShaft(element))]
  if (!spans.length)
    refuse([], `${name} holds no ShaftElement, so it is no rotor of ROSS. Save the whole rotor, with Rotor.save.`)
  if (spans.length > maxBeamElements || others.length > mostParts)
    refuse(
      [],
      `A rotor may have ${formatCount(maxBeamElements)} shaft elements and ${mostParts} others, and ${name} has more.`,
    )
  const omissions = new Omissions()
  const shaft = shaftOf(spans, omissions)
  const parts = new Parts(new Set(others), shaft, omissions)
  const { discs, links } = parts
  const document: CaseDocument = {
    format: 1,
    title: name.replace(/\.[^.]*$/, ''),
    units: 'mm-N-MPa',
    parameters: { Omega: speedParameter(others.filter(isLink)) },
    model: { kind: 'beam', theory: shaft.theory, rotor: { speed: 'Omega' }, segments: shaft.segments, discs, links },
    studies: {
      modes: { kind: 'modal', count: 6, damped: true },
      campbell: { kind: 'campbell', parameter: 'Omega', count: 8, damped: true },
    },
  }
  for (const [element, at] of parts.onShaft((each) => isDisc(each) || each.type === 'PointMass'))
    parts.addDisc(element, at)
  for (const [element, at] of parts.onShaft(isLink)) parts.addLink(element, at, document)
  for (const element of parts.rest) {
    const isKnown = isLink(element) || isDisc(element) || element.type === 'PointMass'
    omissions.add(
      `Left out, ${isKnown ? 'since it does not stand between the shaft and the ground' : 'as an unknown kind of element'}`,
      element,
    )
  }
  const { notes } = omissions
  const seals = links.filter(({ seal }) => seal).length
  return {
    document: { ...document, notes: ['Imported from ROSS.', ...notes].join('\n') },
    facts: {
      mass: shaft.mass + parts.mass,
      length: [...shaft.positions.values()].at(-1) ?? 0,
      nodes: shaft.positions.size,
      shaftElements: spans.length,
      discs: discs.length,
      bearings: links.length - seals,
      seals,
    },
    notes,
  }
}
