import type { PlaneMesh } from '../../../core/common/mesh'
import { scalar, type Field, type Result } from '../../../core/common/result'
import { restateLengths } from '../../../core/expr/display'
import type { SolidDetails } from '../../../core/models/solid/details'
import type { ConvergenceDetails } from '../../../core/studies/convergence-verdict'
import type { Chart, Curve } from '../../charts/chart'
import { componentTitle } from '../contours'
import { Measure } from '../measure'
import { componentOf } from '../motion'
import { alongRoute, chosenRoute, fieldAlong, routeSelector, type Route } from '../route'
import { column, valuesAlong, valueTables, type Named } from '../values'
import { chosen, deferredTable, type Selector, type StudyView, type Subject, type Table } from '../view'
import { contactDetails } from './contact/pair'

const stressSets = new Map([
  ['Components', ['vonMises', 'sxx', 'syy', 'sxy', 'szz']],
  ['Principal', ['vonMises', 's1', 's2', 's3']],
])
const stressSelector: Selector = {
  key: 'stresses',
  label: 'Stresses',
  options: [...stressSets.keys()].map((value) => ({ value, label: value })),
}

/** The mesh of one state of a plane body, or of its temperatures. */
export function planeMeshOf({ fields }: Result): PlaneMesh | undefined {
  const field: Field | undefined = fields.displacement ?? fields.temperature
  return field?.mesh.kind === 'plane' && (field.axis === 'none' || !fields.displacement) ? field.mesh : undefined
}

/** Of a study that refines, they are those of the finest mesh. */
export function solidDetails(result: Result): SolidDetails | undefined {
  const details = contactDetails(result)?.solid ?? result.details
  const own = details?.kind === 'convergence' ? (details as ConvergenceDetails).finest : details
  return own?.kind === 'solid' ? (own as SolidDetails) : undefined
}

function placeText({ system }: Subject, at: readonly number[]): string {
  return `(${at.map((value) => Measure.ofResult('m', system).text(value)).join(', ')})`
}

function routeChart({ system }: Subject, route: Route, field: Field, name: string, shown: string[]): Chart {
  const [length, measure] = [Measure.ofResult('m', system), Measure.ofResult(field.unit, system)]
  const distances = length.all(route.distances)
  const curves = shown.map((component): Curve => {
    const values = fieldAlong(route, field, component)
    const label = componentTitle(field, component).replace(/^.* (?=σ|u[xy])| (stress|displacement)$/g, '')
    return { name: label, x: distances, y: measure.all(values), style: 'line' }
  })
  const x = { name: 'Distance along the path', unit: length.unit }
  return { id: name, title: `${name} along ${route.name}`, x, y: { name, unit: measure.unit }, curves }
}

function routeCharts(subject: Subject): Chart[] {
  const mesh = planeMeshOf(subject.result)
  const route = mesh && chosenRoute(mesh, subject.choices)
  if (!route) return []
  const { displacement, stress } = subject.result.fields
  const [x, y] = [0, 1].map((k) => alongRoute(route, mesh.coordinates, 2, k).filter(Number.isFinite))
  const ends = [0, x.length - 1].map((i) => placeText(subject, [x[i], y[i]]))
  const note = x.length ? `From ${ends.join(' to ')}` : 'The line misses the body'
  const stresses = stressSets.get(String(chosen(stressSelector, subject.choices))) ?? []
  return [
    ...(stress ? [routeChart(subject, route, stress, 'Stress', stresses)] : []),
    routeChart(subject, route, displacement, 'Displacement', displacement.components),
  ].map((chart) => ({ ...chart, note }))
}

function summary(subject: Subject, { peak, error, elements, unknowns }: SolidDetails): Named[] {
  const where = `${peak.singular ? 'singular, so not a true stress, ' : ''}at ${placeText(subject, peak.at)}`
  return [
    [`Largest von Mises stress, ${where}`, scalar(peak.value, 'Pa')],
    ['Estimated error in the energy norm', scalar(Number((100 * error).toPrecision(2)), '%')],
    ['Elements', scalar(elements)],
    ['Unknowns', scalar(unknowns)],
  ]
}

function reactionTable(subject: Subject, { reactions }: SolidDetails): Table {
  const force = (key: 'fx' | 'fy'): number[] => {
    const each = reactions.map((reaction) => reaction[key])
    return [...each, each.reduce((sum, value) => sum + value, 0)]
  }
  // A point support with no name goes by its coordinates.
  const names = reactions.map(({ on }) =>
    /^\([-\d.e]+, [-\d.e]+\)$/.test(on) ? restateLengths(`${on} m`, subject.system) : on,
  )
  const supports = { name: 'Support', values: [...names, 'Sum'] }
  const forces = (['fx', 'fy'] as const).map((key) => column(subject, `${key} on the body`, 'N', force(key)))
  return { title: 'Reactions', columns: [supports, ...forces] }
}

function nodeTable(subject: Subject, mesh: PlaneMesh): Table {
  const place = { components: ['x', 'y'], unit: 'm', data: mesh.coordinates }
  const nodal = [place, ...Object.values(subject.result.fields).filter(({ perElement }) => !perElement)]
  return deferredTable('Nodes', () => [
    { name: 'Node', values: new Float64Array(mesh.coordinates.length / 2).map((_, node) => node + 1) },
    ...nodal.flatMap(({ components, unit, data }) =>
      components.map((name, k) => column(subject, name, unit, componentOf(data, k, components.length))),
    ),
  ])
}

/** One state of a plane or axisymmetric body. */
export const solidView: StudyView = {
  suits: (result) => planeMeshOf(result) !== undefined,
  charts: routeCharts,

  selectors({ result, choices }) {
    const mesh = planeMeshOf(result)
    const route = mesh && routeSelector(mesh, choices)
    return route?.options.length ? [route, stressSelector] : []
  },

  tables(subject) {
    const [details, mesh] = [solidDetails(subject.result), planeMeshOf(subject.result)]
    const probes = valuesAlong(subject, 'none')
    const suspect = (row: number): boolean => row === probes.length && !!details?.peak.singular
    return [
      ...valueTables(subject, [...probes, ...(details ? summary(subject, details) : [])]).map((table) => ({
        ...table,
        suspect,
      })),
      ...(details?.reactions.length ? [reactionTable(subject, details)] : []),
      ...(mesh ? [nodeTable(subject, mesh)] : []),
    ]
  },
}
