import type { CaseDocument } from '../../core/case'
import type { BeamDescription } from '../../core/models/beam/schema'
import { freshName } from '../document/names'
import { addParameter } from '../document/parameters'
import { writeAt } from '../document/paths'
import { amidships, newUnbalance } from './beam-items'
import type { EditContext, StudyRecipe } from './kind'

const usualSpeed = 100 * Math.PI
const runUpTurns = 200
const samplesToATurn = 16

interface Speed {
  parameter: string
  /** In rad/s. The last two are its range, or else from rest to twice its value. */
  value: number
  low: number
  high: number
  hasRange: boolean
}

/** It makes the speed a parameter, unless it is one. */
function speedOf(draft: CaseDocument, { rotor }: BeamDescription, { value, write }: EditContext): Speed {
  const given = rotor?.speed ?? 0
  const size = Math.abs(value(given)) || usualSpeed
  let parameter = String(given).trim()
  if (!Object.hasOwn(draft.parameters ?? {}, parameter)) {
    parameter = addParameter(draft, given, { kind: 'speed', key: 'speed' })
    writeAt(draft, ['parameters', parameter, 'range'], [write(0, 'speed'), write(2 * size, 'speed', 2)])
    writeAt(draft, ['model', 'rotor', 'speed'], parameter)
  }
  const range = draft.parameters?.[parameter].range
  const [low, high] = range?.map(value) ?? [0, 2 * size]
  return { parameter, value: size, low, high, hasRange: !!range }
}

/** Something to excite it and something to read, where it has neither. */
function equip(draft: CaseDocument, model: BeamDescription, context: EditContext): void {
  if (!model.unbalances?.length) writeAt(draft, ['model', 'unbalances'], [newUnbalance(model, context)])
  if (Object.keys(draft.probes ?? {}).length) return
  const at = model.unbalances?.[0]?.at ?? amidships(model, context)
  draft.probes = { probeU: { field: 'u', at }, probeV: { field: 'v', at } }
}

/** The name of a periodic study at the rotor's speed, which is added if need be. */
function synchronousStudy(draft: CaseDocument, { links = [], segments }: BeamDescription, frequency: string): string {
  const studies = Object.entries(draft.studies ?? {})
  const known = studies.findLast(([, study]) => study.kind === 'periodic' && study.frequency === frequency)
  if (known) return known[0]
  const name = freshName(
    'steady',
    studies.map(([taken]) => taken),
  )
  const isLinear = !links.some(({ force }) => force) && !segments.some(({ foundation }) => foundation?.force)
  writeAt(draft, ['studies', name], { kind: 'periodic', frequency, ...(isLinear && { harmonics: 1 }) })
  return name
}

const recipes: Omit<StudyRecipe<BeamDescription>, 'suits'>[] = [
  {
    label: 'Campbell diagram',
    detail: 'The modes along the speed, with the critical speeds and the stability.',
    name: 'campbell',
    replaces: 'campbell',
    make(draft, model, context) {
      const { parameter, low, high, hasRange } = speedOf(draft, model, context)
      const range = hasRange ? {} : { range: [low, high].map((end) => context.write(end, 'speed', 3)) }
      const damped = !!model.damping || !!model.links?.some(({ damping, pedestal }) => damping ?? pedestal?.damping)
      return { kind: 'campbell', parameter, ...range, damped }
    },
  },
  {
    label: 'Unbalance response',
    detail: 'Bode and polar plots along the speed.',
    name: 'unbalance',
    make(draft, model, context) {
      const { parameter, low, high } = speedOf(draft, model, context)
      equip(draft, model, context)
      const range = [Math.max(low, high / 100), high].map((end) => context.write(end, 'speed', 4))
      return { kind: 'response', of: synchronousStudy(draft, model, parameter), parameter, range }
    },
  },
  {
    label: 'Run-up',
    detail: 'A transient whose speed rises evenly from rest, with its waterfall.',
    name: 'runUp',
    make(draft, model, context) {
      const { parameter, high } = speedOf(draft, model, context)
      equip(draft, model, context)
      const duration = addParameter(draft, context.write((4 * Math.PI * runUpTurns) / high, 'time', 2), {
        kind: 'time',
        name: 'ramp',
      })
      writeAt(draft, ['parameters', duration, 'range'], undefined)
      const inputs = { [parameter]: `(${context.write(high, 'speed', 4)})*t/${duration}` }
      return { kind: 'transient', until: duration, samples: 2 * runUpTurns * samplesToATurn, inputs, tolerance: 1e-4 }
    },
  },
  {
    label: 'Lateral assessment',
    detail: 'Judges the critical speeds, the unbalance response and the stability against your limits.',
    name: 'assessment',
    replaces: 'assessment',
    make(draft, model, context) {
      const { parameter, value } = speedOf(draft, model, context)
      equip(draft, model, context)
      return {
        kind: 'assessment',
        parameter,
        operating: [0.8 * value, value].map((end) => context.write(end, 'speed', 4)),
      }
    },
  },
]

export const rotorStudies = recipes.map((recipe): StudyRecipe<BeamDescription> => ({
  ...recipe,
  suits: ({ rotor }) => !!rotor,
}))
