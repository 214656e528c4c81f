import type { Vector } from './figure'

/** Each looks at the model from `direction`, and answers to its key. */
export const viewpoints = {
  front: { title: 'Front', key: '1', direction: [0, 0, 1] },
  top: { title: 'Top', key: '2', direction: [0, 1, 1e-6] },
  side: { title: 'Side', key: '3', direction: [1, 0, 0] },
  oblique: { title: 'Oblique', key: '4', direction: [0.52, 0.4, 1] },
} satisfies Record<string, { title: string; key: string; direction: Vector }>

export type Viewpoint = keyof typeof viewpoints
