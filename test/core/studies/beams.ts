import { runStudy, validateCase, type Case } from '../../../core/case'
import { formatProblem } from '../../../core/common/problems'

/** A steel cantilever with a load at its tip, and `study` beside its own studies. */
export function steelCase(study: object, others: object = {}): Case {
  const document = {
    format: 1,
    title: 'Steel cantilever',
    parameters: {
      L: { value: '1 m', range: ['0.8 m', '1.3 m'] },
      d: { value: '20 mm', range: ['15 mm', '30 mm'] },
      F: { value: '10 N' },
      half: { value: 'L/2' },
      f: { value: '5 Hz', range: ['2 Hz', '6 Hz'] },
    },
    model: {
      kind: 'beam',
      theory: 'euler',
      segments: [
        {
          length: '2*half',
          elements: 8,
          section: { diameter: 'd' },
          material: { E: '200 GPa', nu: 0.3, density: 7800 },
        },
      ],
      supports: [{ at: 0, type: 'clamped' }],
      loads: [{ at: 'L', u: 'F*cos(f*t)' }],
      damping: { modal: 0.02 },
    },
    probes: { tip: { field: 'u', at: 'L' } },
    studies: {
      sag: { kind: 'static' },
      modes: { kind: 'modal', count: 3 },
      steady: { kind: 'periodic', frequency: 'f', harmonics: 1 },
      study,
      ...others,
    },
  }
  return { document, files: {} } as unknown as Case
}

export const sag = (L: number, d: number, F = 10) => (F * L ** 3) / (3 * 200e9 * ((Math.PI * d ** 4) / 64))

export const run = (study: object, options = {}) => runStudy(steelCase(study), 'study', options)

export const faultsOf = (study: object) =>
  validateCase(steelCase(study), { study: 'study' }).map(formatProblem).join('\n')
