import type { Tool } from '../../canvas/editor'
import { probeIcon } from '../../canvas/symbols'
import { edgeActions, type EdgeAction } from '../attach'
import { contactTools } from '../contacts/tools'
import { circles, copies, fillets, mirrors, rectangles } from './forms'
import { attaching, pathing, probing } from './items'
import { outlining } from './outline'

const tool = (group: string, label: string, key: string, icon: string, start: Tool['start']): Tool => ({
  group,
  label,
  key,
  icon,
  start,
})

const onEdge = (action: EdgeAction, key: string, icon: string): Tool =>
  tool('edges', action.label, key, icon, (board) => attaching(board, action))

export const solidTools: Tool[] = [
  tool('draw', 'Line', 'L', 'M3 16L8 5l9 4', (board) => outlining(board, 'line')),
  tool('draw', 'Arc', 'A', 'M3 16A13 13 0 0 1 16 3M2 16h2M16 2v2', (board) => outlining(board, 'arc')),
  tool('draw', 'Rectangle', 'B', 'M2.5 5h15v10h-15z', (board) => rectangles(board, false)),
  tool('draw', 'Grid of quadrilaterals', 'G', 'M2.5 5h15v10h-15zM7.5 5v10M12.5 5v10M2.5 10h15', (board) =>
    rectangles(board, true),
  ),
  tool('draw', 'Circle', 'C', 'M3 10a7 7 0 1 0 14 0a7 7 0 1 0-14 0', (board) => circles(board, false)),
  tool('draw', 'Hole', 'H', 'M2.5 3.5h15v13h-15zM6.5 10a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0', (board) =>
    circles(board, true),
  ),
  tool('change', 'Fillet', 'O', 'M4 17v-6a7 7 0 0 1 7-7h6M4 6V4h2', fillets),
  tool('change', 'Copy', 'D', 'M7 7h10v10H7zM3 13V3h10', copies),
  tool('change', 'Mirror', 'M', 'M7 5L2 15h5zM13 5l5 10h-5zM10 2v3M10 8.5v3M10 15v3', mirrors),
  onEdge(edgeActions.fix, 'X', 'M2 8h16M6 8l-4 6M10 8l-4 6M14 8l-4 6M18 8l-4 6'),
  onEdge(
    edgeActions.roller,
    'S',
    'M2 6h16M2 12h16M3 9a3 3 0 1 0 6 0a3 3 0 1 0-6 0M11 9a3 3 0 1 0 6 0a3 3 0 1 0-6 0M7 12l-3 4M12 12l-3 4M17 12l-3 4',
  ),
  onEdge(edgeActions.pressure, 'P', 'M2 16h16M6 4v10l-2.5-3m2.5 3l2.5-3M14 4v10l-2.5-3m2.5 3l2.5-3'),
  onEdge(edgeActions.traction, 'T', 'M4 2v16M4 6h12l-3-2.5M16 6l-3 2.5M4 14h12l-3-2.5m3 2.5l-3 2.5'),
  onEdge(edgeActions.force, 'F', 'M10 2v13M6.5 10.5L10 15l3.5-4.5M3 17.5h14'),
  onEdge(edgeActions.refine, 'E', 'M2 17h16L10 3zM6 10h8l-4 7zM4 13.5h4L6 17zM12 13.5h4L14 17z'),
  ...contactTools,
  tool('read', 'Probe', 'R', probeIcon, probing),
  tool('read', 'Path', 'W', 'M3 17L17 3m-5 0h5v5M2 14l4 4', pathing),
]
