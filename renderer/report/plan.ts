import { z } from 'zod'
import { entryOf } from '../../core/case'
import { zoomSchema } from '../charts/zoom'
import { readAt } from '../document/paths'

const vector = z.tuple([z.number(), z.number(), z.number()])
const shotSchema = z.object({
  direction: vector.refine((direction) => Math.hypot(...direction) > 0),
  closeUp: z.object({ target: vector, span: z.tuple([z.number().positive(), z.number().positive()]) }).optional(),
})

/** A chart or a 3D view, as it stood when the analyst added it. It is drawn from the latest result. */
const pinSchema = z.object({
  id: z.string(),
  study: z.string(),
  title: z.string(),
  choices: z.record(z.string(), z.unknown()),
  progress: z.number().min(0).max(1),
  chart: z.object({ id: z.string(), log: z.boolean(), zoom: zoomSchema.optional() }).optional(),
  scene: z.object({ shot: shotSchema, layers: z.record(z.string(), z.unknown()) }).optional(),
})

/** A file may hold anything here, and what does not fit falls back on the usual. */
const planSchema = z.object({
  author: z.string().catch(''),
  reference: z.string().catch(''),
  conclusions: z.string().catch(''),
  paper: z.enum(['A4', 'Letter']).catch('A4'),
  /** Of sections, by id. */
  order: z.array(z.string()).catch([]),
  /** The sections and items that were switched on or off, by id. */
  included: z.record(z.string(), z.boolean()).catch({}),
  pins: z.array(pinSchema).catch([]),
})

export type Pin = z.infer<typeof pinSchema>
export type Plan = z.infer<typeof planSchema>

/** The analyst's choices, out of a project's view. */
export function planOf(view: unknown): Plan {
  return planSchema.safeParse(readAt(view, ['report'])).data ?? planSchema.parse({})
}

export const studySectionId = (study: string): string => `study/${study}`

export function isIncluded({ included }: Plan, { id, usual = true }: { id: string; usual?: boolean }): boolean {
  return entryOf(included, id) ?? usual
}

/** A section that the plan has never seen, such as a new study's, follows the one that it usually follows. */
export function inOrder<Entry extends { id: string }>({ order }: Plan, sections: readonly Entry[]): Entry[] {
  const sorted = [...new Set(order)].flatMap((id) => sections.filter((section) => section.id === id))
  sections.forEach((section, i) => {
    if (!sorted.includes(section)) sorted.splice(sorted.indexOf(sections[i - 1]) + 1, 0, section)
  })
  return sorted
}

/** The same choices, for a study under another name. */
export function withStudyRenamed(plan: Plan, from: string, to: string): Plan {
  const stem = studySectionId(from)
  const renamed = (id: string): string =>
    id === stem || id.startsWith(`${stem}/`) ? studySectionId(to) + id.slice(stem.length) : id
  return {
    ...plan,
    order: plan.order.map(renamed),
    included: Object.fromEntries(Object.entries(plan.included).map(([id, on]) => [renamed(id), on])),
    pins: plan.pins.map((pin) => (pin.study === from ? { ...pin, study: to } : pin)),
  }
}
