import type { Bench } from './harness'

/** Loaded on demand, so that one bench does not pay for the imports of another. */
export const benches: Record<string, () => Promise<{ default: Bench }>> = {
  product: () => import('./product'),
  scene: () => import('./scene'),
  modes: () => import('./modes'),
  harmonic: () => import('./harmonic'),
  dynamic: () => import('./dynamic'),
  deim: () => import('./deim'),
  solid: () => import('./solid'),
  contact: () => import('./contact'),
  latin: () => import('./latin'),
  mesher: () => import('./mesher'),
  tables: () => import('./tables'),
  sweep: () => import('./sweep'),
  robertson: () => import('./robertson'),
  enclosure: () => import('./enclosure'),
  'radiant-plate': () => import('./radiant-plate'),
  sensitivities: () => import('./sensitivities'),
  'radiant-plate-inverse': () => import('./radiant-plate-inverse'),
  vademecum: () => import('./vademecum'),
  memory: () => import('./memory'),
  field: () => import('./field'),
  rbf: () => import('./rbf'),
  tracking: () => import('./tracking'),
}
