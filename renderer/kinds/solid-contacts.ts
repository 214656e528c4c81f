import type { Path } from '../../core/common/problems'
import type { Quantity } from '../../core/expr/schema'
import type { Files } from '../../core/models/model'
import type { SolidContact, SolidDescription, SolidProbe } from '../../core/models/solid/schema'
import { freshName } from '../document/names'
import { ContactIcon } from './icons'
import type { Addition, EditContext, ItemGroup, Quantities } from './kind'
import { edgeNames } from './solid-edges'

export const contactNames = ({ contacts = [] }: SolidDescription): string[] => contacts.map(({ name }) => name)

/** The edges of the other bodies. */
export function edgesAgainst(on: string, model: SolidDescription, files: Files): string[] {
  const own = model.bodies.find(({ name }) => on.startsWith(`${name}.`))
  const edges = model.bodies.length > 1 ? edgeNames(model, [], files) : []
  return edges.filter((edge) => !own || !edge.startsWith(`${own.name}.`))
}

/** Level ground at y = 0, or a pin below it. */
export function obstacleStarter(path: Path, { write }: Quantities): Quantity[] | undefined {
  const sizes = path.at(-1) === 'line' ? [0, 0, 0.1, 0] : path.at(-1) === 'circle' ? [0, -0.05, 0.05] : undefined
  return sizes?.map((metres) => write(metres, 'length', 2))
}

function addition(
  label: string,
  against: (on: string, model: SolidDescription, context: EditContext) => unknown,
): Addition<SolidDescription, SolidContact> {
  return {
    label,
    make(model, context) {
      const edges = edgeNames(model, [], context.files)
      const on = edges.find((edge) => edge.endsWith('bottom')) ?? edges.at(0) ?? ''
      return {
        name: freshName('contact', contactNames(model)),
        on,
        against: against(on, model, context),
      } as SolidContact
    },
  }
}

function lawText({ bonded, friction = 0 }: SolidContact, { value }: Quantities): string {
  return bonded ? 'bonded' : value(friction) === 0 && typeof friction === 'number' ? 'frictionless' : `μ = ${friction}`
}

export const contacts: ItemGroup<SolidDescription, SolidContact> = {
  key: 'contacts',
  icon: ContactIcon,
  additions: [
    addition('Between two edges', (on, model, { files }) => edgesAgainst(on, model, files).at(0) ?? ''),
    addition('On a rigid line', (_on, _model, context) => ({ line: obstacleStarter(['line'], context) })),
    addition('On a rigid circle', (_on, _model, context) => ({ circle: obstacleStarter(['circle'], context) })),
  ],
  summarise(contact, _, quantities) {
    const { name, on, against } = contact
    const other = typeof against === 'string' ? against : `a rigid ${Object.keys(against)[0]}`
    return { title: name, detail: `${lawText(contact, quantities)}, ${on} on ${other}` }
  },
}

const onFirst = (label: string, reading: object): Addition<SolidDescription, SolidProbe> => ({
  label,
  suits: (model) => contactNames(model).length > 0,
  make: (model) => ({ ...reading, on: contactNames(model).at(0) ?? '' }) as SolidProbe,
})

export const contactProbes = [
  onFirst('Peak contact pressure', { field: 'pressure', take: 'max' }),
  onFirst('Contact force', { field: 'fy' }),
  onFirst('Slip amplitude', { field: 'slipAmplitude', take: 'max' }),
  onFirst('Peak surface stress', { field: 'surfaceStress', take: 'max' }),
  onFirst('Frictional work', { field: 'frictionalWork' }),
]
