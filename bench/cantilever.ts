import { runStudy, type Case, type CaseDocument } from '../core/case'
import type { BeamDescription } from '../core/models/beam/schema'

/** β₁⁴ of a cantilever. With EI = 1/β₁⁴ and unit length and mass, its first natural frequency is 1 rad/s. */
export const beta4 = 1.8751040687119611 ** 4
export const [frequency, cubic, force] = [0.5, 0.05 / beta4, 3 / beta4]
export const elements = 500

/** A cantilever with a cubic spring and a harmonic force at its tip, and one study named `study`. */
export function cantilever(
  damping: BeamDescription['damping'],
  study: NonNullable<CaseDocument['studies']>[string],
  loadFrequency = String(frequency),
): Case {
  const model: BeamDescription = {
    kind: 'beam',
    segments: [{ length: 1, elements, section: { EI: 1 / beta4, massPerLength: 1 } }],
    supports: [{ at: 0, type: 'clamped' }],
    links: [{ at: 1, force: { u: `-${cubic}*u^3` } }],
    loads: [{ at: 1, u: `${force}*cos(${loadFrequency}*t)` }],
    damping,
  }
  return { document: { format: 1, model, probes: { tip: { field: 'u', at: 1 } }, studies: { study } }, files: {} }
}

export async function steadyAmplitude(damping: BeamDescription['damping'], harmonics: number): Promise<number> {
  const { values } = await runStudy(
    cantilever(damping, { kind: 'periodic', frequency, harmonics, method: 'hmh' }),
    'study',
  )
  return values['tip.max'].data[0]
}
