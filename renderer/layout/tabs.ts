import { Activity, Box, ChartLine, PencilRuler, Table2 } from '@lucide/vue'
import type { Component } from 'vue'
import { isPage } from '../page/mode'
import { useLive } from '../stores/live'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import type { TabId } from '../stores/view'

export const tabs: readonly { id: TabId; title: string; icon: Component }[] = [
  { id: 'sketch', title: 'Sketch', icon: PencilRuler },
  { id: 'scene', title: '3D', icon: Box },
  { id: 'charts', title: 'Charts', icon: ChartLine },
  { id: 'table', title: 'Table', icon: Table2 },
  { id: 'live', title: 'Live', icon: Activity },
]

/** A vademecum on its own has no model to edit, equations have no shape, and only a track study goes live. */
export function isOffered(id: TabId): boolean {
  if (id === 'live')
    return (
      !isPage &&
      !useResults().vademecumFile &&
      (useLive().isRunning || Object.values(useProject().document.studies ?? {}).some(({ kind }) => kind === 'track'))
    )
  return useResults().vademecumFile ? id !== 'sketch' : id !== 'scene' || !useProject().kind.isShapeless
}

/** What fills each tab, and the strip of sliders below them. Each loads when it is first shown. */
export const views: Partial<Record<TabId | 'strip', () => Promise<Component>>> = {
  ...(!isPage && { sketch: () => import('../sketch/SketchTab.vue'), live: () => import('../live/LiveTab.vue') }),
  scene: () => import('../scene/SceneTab.vue'),
  charts: () => import('../charts/ChartsTab.vue'),
  table: () => import('../table/TableTab.vue'),
  strip: () => import('../explorer/ResultStrip.vue'),
}
