import type { ProblemList } from '../../../common/problems'
import { suggest } from '../../../common/suggest'
import { quote } from '../../../expr/display'
import type { Compiled } from '../../../expr/formula'
import { curveLength } from '../../../geometry'
import { maxAbs } from '../../../linalg'
import type { Probes } from '../probes'
import type { SolidReading } from '../readings'
import type { SolidProbe } from '../schema'
import { contactStates } from './details'
import { leastAt } from './mortar'
import type { PairRecord } from './record'
import { sharpEndNear } from './warnings'

const units = {
  pressure: 'Pa',
  shear: 'Pa',
  surfaceStress: 'Pa',
  slipAmplitude: 'm',
  gap: 'm',
  frictionalWork: 'J',
  touching: '',
  sticking: '',
  fx: 'N',
  fy: 'N',
}

export interface ContactProbe {
  field: keyof typeof units
  on: string
  take?: 'max' | 'min'
}

export interface SortedProbes {
  names: string[]
  ofBodies: Probes
  ofContacts: [name: string, probe: ContactProbe][]
}

/** A force is a contact's where one has that name, and else a support's. */
export function sortProbes(
  probes: Readonly<Record<string, Compiled<SolidProbe>>>,
  contacts: readonly string[],
): SortedProbes {
  const isOfContact = (entry: [string, object & { field: string; on?: string }]): entry is [string, ContactProbe] => {
    const { field, on = '' } = entry[1]
    return field in units && (units[field as ContactProbe['field']] !== 'N' || contacts.includes(on))
  }
  const entries: [string, { field: string; on?: string }][] = Object.entries(probes)
  const ofBodies = Object.fromEntries(entries.filter((entry) => !isOfContact(entry))) as Probes
  return { names: Object.keys(probes), ofBodies, ofContacts: entries.filter(isOfContact) }
}

export function checkContactProbes(
  { ofContacts }: SortedProbes,
  contacts: readonly string[],
  problems: ProblemList,
): void {
  for (const [name, { on }] of ofContacts) {
    const cure = suggest(on, contacts) || ' Add the contact first.'
    if (!contacts.includes(on)) problems.error(['probes', name, 'on'], `No contact is named ${quote(on)}.${cure}`)
  }
}

/** By step and node: half the range of the slip so far. */
function amplitudes({ nodes: { length }, history: { slip } }: PairRecord): Float64Array {
  const [low, high] = [new Float64Array(length), new Float64Array(length)]
  return slip.map((value, at) => {
    const i = at % length
    return ((high[i] = Math.max(high[i], value)) - (low[i] = Math.min(low[i], value))) / 2
  })
}

function countOf(name: (typeof contactStates)[number], states: Int32Array): number {
  const wanted = contactStates.indexOf(name)
  let count = 0
  for (let i = 0; i < states.length; i++) if (states[i] === wanted) count++
  return count
}

/** A probe's reading at any step. */
export function contactReader(record: PairRecord, { field, take }: ContactProbe): (step: number) => SolidReading {
  const { nodes, history, pair } = record
  const sizes = nodes.map(({ side }) => curveLength(side.curve))
  const [unit, size] = [units[field], Math.min(...sizes)]
  const at = <Table extends Float64Array | Int32Array>(table: Table, step: number): Table =>
    table.subarray(step * nodes.length, (step + 1) * nodes.length) as Table
  const sized = (value: number, typical = Math.abs(value)): SolidReading => ({ unit, size, value, typical })
  switch (field) {
    case 'fx':
    case 'fy': {
      const typical = maxAbs(history.force)
      return (step) => sized(history.force[2 * step + Number(field === 'fy')], typical)
    }
    case 'frictionalWork':
      return (step) => sized(at(history.work, step).reduce((sum, work, i) => sum + work * nodes[i].area, 0))
    case 'touching':
      return (step) => sized(nodes.length - countOf('open', at(history.state, step)))
    case 'sticking':
      return (step) => sized(countOf('stick', at(history.state, step)))
    default: {
      const table = field === 'slipAmplitude' ? amplitudes(record) : history[field]
      const typical = maxAbs(unit === 'Pa' ? history.pressure : table)
      return (step) => {
        const values = at(table, step)
        const i = leastAt(values, take === 'min' ? 1 : -1)
        const singularity = unit === 'Pa' && values[i] ? sharpEndNear(record, step, i) : undefined
        return { unit, value: values[i], typical, size: sizes[i], at: nodes[i].at, body: pair.body, singularity }
      }
    }
  }
}
