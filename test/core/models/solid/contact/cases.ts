import { runStudy } from '../../../../../core/case'
import type { ContactDetails } from '../../../../../core/models/solid/contact/details'
import { box, caseOf, steel, type Point, type Sketch } from '../cases'

export {
  at,
  box,
  caseOf,
  faultsOf,
  frequencies,
  relative,
  sector,
  steel,
  turned,
  type Point,
  type Sketch,
} from '../cases'

export const planeModulus = steel.E / (1 - steel.nu ** 2)
export const ground = { line: [-9, 0, 9, 0] }
export const on = (field: string, contact = 'touch', take?: string) => ({ field, on: contact, take })

/** Runs a static study, or a quasistatic one with these keys. */
export async function run(sketch: Sketch, history?: object, fields = false) {
  const studies = history && { history: { kind: 'quasistatic', ...history } }
  const result = await runStudy(caseOf({ plane: 'strain', ...sketch, studies }), history ? 'history' : 'static', {
    fields,
  })
  if (!result.converged) throw new Error(result.failure)
  const entries = Object.entries(result.values)
  const details = result.details as ContactDetails
  return {
    ...result,
    details,
    pair: details.pairs[0],
    value: Object.fromEntries(entries.map(([name, { data }]) => [name, data[data.length - 1]])),
    series: Object.fromEntries(entries.map(([name, { data }]) => [name, [...data]])),
    warned: result.warnings.join('\n'),
  }
}

export const same = (point: Point) => point

/** The lower half of a cylinder of radius 1 that touches the origin. */
export function roller(fine: number, radius: number, place = same, material: object = steel, order = 2) {
  const scale = Math.hypot(...place([1, 0]))
  return {
    name: 'roller',
    material,
    outline: [
      { from: place([-1, 1]), name: 'rim', centre: place([0, 1]) },
      { from: place([1, 1]), name: 'top' },
    ],
    mesh: { size: 0.3 * scale, order, refine: [{ at: [0, 0], radius: radius * scale, size: fine * scale }] },
  }
}

export const block = (name: string, [x, y]: Point, [width, height]: Point, mesh: object, material: object = steel) => ({
  name,
  material,
  outline: box(width, height, ([dx, dy]) => [x + dx, y + dy]),
  mesh,
})

export const spread = (values: ArrayLike<number>, exact: number) =>
  Math.max(...Array.from(values, (value) => Math.abs(value / exact - 1)))
