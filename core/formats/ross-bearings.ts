import { couplings, type BearingTable } from '../case/bearing-table'
import type { BeamDescription } from '../models/beam/schema'
import { written, type Omissions, type RossElement } from './ross-elements'

type Pedestal = NonNullable<BeamDescription['links']>[number]['pedestal']

const units = { k: 'N/m', c: 'N*s/m', m: 'kg' }

const inRpm = (speed: number): string => written(speed, 'rpm', Math.PI / 30)

/** ROSS's x and y are u and v. A missing term in yy is that in xx. */
function termOf(element: RossElement, letter: string, pair: string): number[] {
  const key = letter + pair.replaceAll('u', 'x').replaceAll('v', 'y')
  const values = element.numbers(key, pair === 'vv' ? termOf(element, letter, 'uu') : [0])
  const { length } = speedsOf(element)
  return values.length === 1 || values.length === length
    ? values
    : element.fault(key, `has ${values.length} values for ${length} frequencies`)
}

export function speedsOf(element: RossElement): number[] {
  const given = element.get('frequency')
  return Array.isArray(given) && !given.length ? [] : element.numbers('frequency', [])
}

export function tableOf(element: RossElement, omissions: Omissions): BearingTable {
  const speeds = speedsOf(element)
  const order = [...speeds.keys()].sort((a, b) => speeds[a] - speeds[b])
  const columns = Object.entries(units).flatMap(([letter, unit]) =>
    couplings.map((pair): [string, string[]] => {
      const values = termOf(element, letter, pair)
      if (values.some((value) => value !== values[0]))
        omissions.add(
          'Coefficients run straight between their speeds and stay constant beyond them, where ROSS fits a spline',
          element,
        )
      return [letter + pair, (values.length > 1 ? order : [0]).map((i) => written(values[i], unit))]
    }),
  )
  if (['kzz', 'czz', 'mzz'].some((key) => element.numbers(key, [0]).some(Boolean)))
    omissions.add('Axial coefficients are left out', element)
  return { speeds: order.map((i) => inRpm(speeds[i])), columns: new Map(columns) }
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length

export function pointMassOf(element: RossElement, omissions: Omissions): number {
  const masses = ['mx', 'my'].map((key) => element.size(element.has(key) ? key : 'm'))
  if (masses[0] !== masses[1]) omissions.add('A mass that differs between x and y is averaged', element)
  return mean(masses)
}

/** From the element between a bearing's housing and the ground. */
export function pedestalOf(support: RossElement, mass: number, omissions: Omissions): Pedestal {
  const [stiffness, damping, added] = Object.keys(units).map((letter) => {
    const [uu, uv, vu, vv] = couplings.map((pair) => termOf(support, letter, pair))
    if ([...uv, ...vu].some(Boolean) || [...uu, ...vv].some((value) => value !== uu[0]))
      omissions.add(
        'A pedestal has one stiffness and one damping, so its direct terms are averaged and its cross terms left out',
        support,
      )
    return (mean(uu) + mean(vv)) / 2
  })
  if (!(stiffness > 0)) support.fault('kxx', 'must be above zero in a pedestal')
  return {
    mass: written(mass + added, 'kg'),
    stiffness: written(stiffness, units.k),
    damping: written(damping, units.c),
  }
}
