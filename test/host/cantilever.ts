/** A steel cantilever, 20 mm square, with a force on its tip. */
export function cantilever(changes = {}) {
  return {
    format: 1,
    title: 'Cantilever',
    parameters: {
      L: { value: '1 m', range: ['500 mm', '1500 mm'] },
      F: { value: '10 N', range: ['5 N', '20 N'] },
      E: { value: '210 GPa' },
    },
    model: {
      kind: 'beam',
      theory: 'euler',
      segments: [
        {
          length: 'L',
          elements: 20,
          section: { width: '20 mm', height: '20 mm' },
          material: { E: 'E', nu: 0.3, density: 7850 },
        },
      ],
      supports: [{ at: 0, type: 'clamped' }],
      loads: [{ at: 'L', u: 'F' }],
    },
    probes: { tip: { field: 'u', at: 'L' } },
    studies: {
      bend: { kind: 'static' },
      modes: { kind: 'modal', count: 2 },
      lengths: { kind: 'sweep', of: 'modes', over: { L: ['0.5 m', '1 m', '2 m'] }, outputs: ['frequency'] },
      chart: { kind: 'vademecum', of: 'bend', over: ['L', 'F'], outputs: ['tip'], samples: 60, tolerance: 1e-4 },
    },
    ...changes,
  }
}

const EI = (210e9 * 0.02 ** 4) / 12

export const tipDeflection = (length = 1, force = 10) => (force * length ** 3) / (3 * EI)

export const firstFrequency = (length = 1) =>
  (1.87510407 ** 2 * Math.sqrt(EI / (7850 * 0.02 ** 2))) / (2 * Math.PI * length ** 2)

/** Its study `long` keeps a solver busy for minutes. */
export function busyCase() {
  const long = { kind: 'sweep', of: 'modes', over: { L: { from: 1, to: 2, count: 1e6 } }, outputs: ['frequency'] }
  return cantilever({ studies: { ...cantilever().studies, long } })
}
