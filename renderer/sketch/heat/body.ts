import { quantitiesOf } from '../../document/quantities'
import { boundaryTypes, displaces, typicalTerms } from '../../kinds/thermal-boundaries'
import { together } from '../canvas/drawing'
import type { Editor, Tool } from '../canvas/editor'
import { toScreen } from '../canvas/view'
import { edgeActions, type EdgeAction } from '../solid/attach'
import { solidEditor } from '../solid/editor'
import { layoutOf } from '../solid/layout'
import { attachmentsOf, type Attachment } from '../solid/model'
import { edgesOn } from '../solid/references'
import { solidTools } from '../solid/tools'
import { attaching } from '../solid/tools/items'
import { stationsOn } from '../solid/trace'
import { conditionTools, drawConditions, type Feet } from './conditions'

const conditions = boundaryTypes.map((type): EdgeAction => ({
  label: type.label,
  list: () => ['model', 'boundaries'],
  make: (_, sheet) => typicalTerms(type, quantitiesOf(sheet)),
  displaces: (item) => displaces(type, item),
}))

export const heatActions: EdgeAction[] = [...conditions, edgeActions.refine]

const borrowed = (keep: (tool: Tool) => boolean): Tool[] => solidTools.filter(keep)

const tools: Tool[] = [
  ...borrowed(({ group }) => group === 'draw' || group === 'change'),
  ...conditions.map((action, i): Tool => ({
    ...conditionTools[boundaryTypes[i].key],
    label: action.label,
    group: 'edges',
    start: (board) => attaching(board, action),
  })),
  ...borrowed(({ label, group }) => label === edgeActions.refine.label || group === 'read'),
]

/** The solids' sketcher, with boundary conditions in the place of supports and loads. */
export const thermalBodyEditor: Editor = {
  ...solidEditor,
  tools: () => tools,
  margin: { width: 190, height: 130 },
  draw(sheet, view, options) {
    const byEdge = new Map<string, Attachment[]>()
    for (const attachment of attachmentsOf(sheet.document)) {
      const {
        path,
        item: { on = '' },
      } = attachment
      if (path[0] === 'model' && path[1] === 'boundaries') byEdge.set(on, [...(byEdge.get(on) ?? []), attachment])
    }
    const drawings = [...byEdge].map(([on, own]) => {
      const curves = edgesOn(layoutOf(sheet), on).flatMap((edge) => edge.curves)
      // Symbols are spaced on each side by itself, so that none stands on a corner.
      const feet: Feet = (pixels) =>
        (pixels < Infinity && curves.length < 60 ? curves.map((curve) => [curve]) : [curves])
          .flatMap((run) => stationsOn(run, view, pixels))
          .map(({ at, outward }) => ({ at: toScreen(view, at), outward }))
      return drawConditions(own, feet, `on ${on}`, sheet)
    })
    return together(...drawings, solidEditor.draw(sheet, view, options))
  },
}
