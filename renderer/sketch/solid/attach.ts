import type { CaseDocument } from '../../../core/case'
import { startsWith, type Path } from '../../../core/common/problems'
import { formatQuantity } from '../../../core/expr/display'
import type { QuantityKind } from '../../../core/expr/kinds'
import { fromUnit } from '../../../core/expr/units'
import { curveLength } from '../../../core/geometry'
import { evaluateShape } from '../../../core/models/solid/shape'
import { writeAt } from '../../document/paths'
import type { Proposal } from '../canvas/editor'
import { roundStep } from '../canvas/snap'
import type { Sheet } from '../edit/sheet'
import { layoutOf, type Edge } from './layout'
import { append, attachmentsOf, bodyPath, nextIn, solidOf } from './model'
import { ensureName, namesIn, referenceTo, resolve } from './references'
import type { Pair } from './spots'
import { stationOn } from './trace'

/** Something that can be put on an edge. */
export interface EdgeAction {
  label: string
  /** The list that takes it; nothing where this edge cannot have one. */
  list(edge: Edge, sheet: Sheet): Path | undefined
  make(edge: Edge, sheet: Sheet): object
  /** Whether it takes the place of this item of its list, where that is on the same edge. */
  displaces?(item: object): boolean
  /** Its like at a point. */
  atPoint?(at: Pair, sheet: Sheet): object
}

const amount = (value: number, kind: QuantityKind, { document }: Sheet): string =>
  formatQuantity(value, kind, document.units, 2)

/** Along the axis that is nearest to pointing out of the body. */
function pull({ curves }: Edge, size: number, kind: QuantityKind, sheet: Sheet): Pair {
  const [x, y] = stationOn(curves[curves.length >> 1], 0.5).outward
  return Math.abs(x) > Math.abs(y)
    ? [amount(Math.sign(x) * size, kind, sheet), 0]
    : [0, amount(Math.sign(y) * size, kind, sheet)]
}

function ownSize({ body }: Edge, sheet: Sheet): number | undefined {
  const shape = evaluateShape(solidOf(sheet.document).bodies[body], sheet.value)
  return shape.kind === 'region' ? shape.sizing.size : undefined
}

const supports = (): Path => ['model', 'supports']
const loads = (): Path => ['model', 'loads']

export const edgeActions = {
  fix: { label: 'Fix', list: supports, make: () => ({ ux: 0, uy: 0 }), atPoint: (at) => ({ at, ux: 0, uy: 0 }) },
  roller: { label: 'Roller', list: supports, make: () => ({ normal: 0 }), atPoint: (at) => ({ at, uy: 0 }) },
  pressure: { label: 'Pressure', list: loads, make: (_, sheet) => ({ pressure: amount(1e7, 'stress', sheet) }) },
  traction: { label: 'Traction', list: loads, make: (edge, sheet) => ({ traction: pull(edge, 1e7, 'stress', sheet) }) },
  force: {
    label: 'Force',
    list: loads,
    make: (edge, sheet) => ({ force: pull(edge, 1000, 'force', sheet) }),
    atPoint: (at, sheet) => ({ at, force: [0, amount(-1000, 'force', sheet)] }),
  },
  refine: {
    label: 'Refine',
    list: (edge, sheet) =>
      ownSize(edge, sheet) === undefined ? undefined : [...bodyPath(edge.body), 'mesh', 'refine'],
    make(edge, sheet) {
      const length = edge.curves.reduce((sum, curve) => sum + curveLength(curve), 0)
      const wanted = Math.min((ownSize(edge, sheet) || length) / 6, length / 16)
      return { size: sheet.write(roundStep(wanted, fromUnit(1, sheet.unit))) }
    },
  },
} satisfies Record<string, EdgeAction>

/** One item for each name among the edges. An edge without a name gets one. */
export function attachTo(edges: readonly Edge[], action: EdgeAction, sheet: Sheet): Proposal {
  const layout = layoutOf(sheet)
  const distinct = edges.filter(
    (edge, i) =>
      action.list(edge, sheet) &&
      !edges.slice(0, i).some(({ body, names }) => body === edge.body && names.length && names[0] === edge.names[0]),
  )
  const first = distinct.length ? action.list(distinct[0], sheet) : undefined
  if (!first) return {}
  const displaced = attachmentsOf(sheet.document).filter(({ path, item }) => {
    const other = startsWith(path, first) && action.displaces?.(item) && resolve(layout, item.on ?? '')
    return other && distinct.some(({ body, names }) => body === other.body.index && names[0] === other.name)
  })
  const change = (draft: CaseDocument): void => {
    for (const { path } of displaced.toReversed()) writeAt(draft, path, undefined)
    const taken = namesIn(layout)
    for (const edge of distinct) {
      const [list = first, name] = [action.list(edge, sheet), ensureName(draft, edge, taken)]
      const on = list.includes('refine') ? name : referenceTo({ body: layout.bodies[edge.body], name }, layout)
      append(draft, list, { on, ...action.make(edge, sheet) })
    }
  }
  const next = nextIn(sheet.document, first)
  return { label: action.label, change, select: [next.with(-1, Number(next.at(-1)) - displaced.length)] }
}
