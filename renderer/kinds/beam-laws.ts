import type { QuantityKind } from '../../core/expr/kinds'
import type { Quantity } from '../../core/expr/schema'
import type { EditContext, Preset } from './kind'

interface Law extends Preset {
  make(context: EditContext): string
}

const rate = (context: EditContext): string => context.parameter('Omega', '20 Hz')

/** Forces of a link on the beam, along the deflection `x`. */
export function linkLaws(x: string): Law[] {
  const law = (label: string, detail: string, formula: string): Law => ({ label, detail, make: () => formula })
  return [
    law('Cubic spring', `−k₃·${x}³, which hardens`, `-(1 N/mm^3)*${x}^3`),
    law('Stop with a gap', 'A spring that acts beyond the gap', `-(100 N/mm)*max(${x} - 0.5 mm, 0)`),
    law('Clearance', 'A stop on either side', `-(100 N/mm)*sign(${x})*max(abs(${x}) - 0.5 mm, 0)`),
    law('Dry friction', 'Coulomb, smoothed near rest', `-(1 N)*tanh(d${x}/(10 mm/s))`),
    law('Quadratic damper', 'Drag, as in a fluid', `-(10 N*s^2/m^2)*d${x}*abs(d${x})`),
  ]
}

const usualSizes: Partial<Record<QuantityKind, number>> = { force: 10, length: 1e-4, lineLoad: 100, acceleration: 10 }

export function histories(kind: QuantityKind): Law[] {
  const size = (context: EditContext): Quantity => context.write(usualSizes[kind] ?? 1, kind, 2)
  return [
    { label: 'Harmonic', detail: 'A·cos Ωt', make: (context) => `(${size(context)})*cos(${rate(context)}*t)` },
    { label: 'Harmonic, sine', detail: 'A·sin Ωt', make: (context) => `(${size(context)})*sin(${rate(context)}*t)` },
    { label: 'Constant', make: (context) => String(size(context)) },
  ]
}
