import { componentOf } from '../motion'
import { beamShape, valueTables, type BeamShape } from '../values'
import type { StudyView } from '../view'

function deflections({ field, length }: BeamShape): { name: string; values: Float64Array }[] {
  const { components, data } = field
  return components.map((name, k) => ({ name, values: length.all(componentOf(data, k, components.length)) }))
}

/** One state of a beam. It also suits any result that no other view knows, whose numbers it lists. */
export const staticView: StudyView = {
  suits: () => true,

  charts(subject) {
    const beam = beamShape(subject)
    if (beam?.field.axis !== 'none') return []
    return [
      {
        id: 'deflection',
        title: 'Deflection along the beam',
        x: beam.axis,
        y: { name: 'Deflection', unit: beam.length.unit },
        curves: deflections(beam).map(({ name, values }) => ({ name, x: beam.x, y: values, style: 'line' })),
      },
    ]
  },

  tables(subject) {
    const beam = beamShape(subject)
    if (beam?.field.axis !== 'none') return valueTables(subject)
    const columns = [{ name: 'x', values: beam.x }, ...deflections(beam)]
    const along = { title: 'Along the beam', columns: columns.map((each) => ({ ...each, unit: beam.length.unit })) }
    return [...valueTables(subject), along]
  },
}
