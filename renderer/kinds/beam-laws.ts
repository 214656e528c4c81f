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

/** Forces per length of a foundation on the beam. */
export function foundationLaws(x: string): Law[] {
  return [
    { label: 'Cubic foundation', detail: `−k₃·${x}³, which hardens`, make: () => `-(0.01 N/mm^4)*${x}^3` },
    { label: 'No tension', detail: 'It pushes, and never pulls', make: () => `-(1 N/mm^2)*min(${x}, 0)` },
  ]
}

/** The law along `x` of a link that acts in both planes; `y` is the other deflection. */
type PlaneLaw = (x: string, y: string, context: EditContext) => string

/** They keep their stiffness in `kb` and the length of the housing's springs in `lb`. */
function housing({ parameter }: EditContext): [stiffness: string, length: string] {
  return [parameter('kb', '3 N/mm'), parameter('lb', '50 mm')]
}

const planeLaws: [label: string, detail: string, law: PlaneLaw][] = [
  [
    'Radial clearance',
    'A ring that the shaft meets beyond the gap',
    (x, _, { parameter }) => {
      const gap = parameter('gap', '0.2 mm')
      return `-${parameter('kc', '1000 N/mm')}*${x}*(1 - ${gap}/sqrt(max(u^2 + v^2, ${gap}^2)))`
    },
  ],
  ['Radial cubic spring', 'It hardens with the orbit’s radius', (x) => `-(1 N/mm^3)*${x}*(u^2 + v^2)`],
  [
    'Radial dry friction',
    'Against the velocity, smoothed near rest',
    (x) => `-(1 N)*d${x}/sqrt(du^2 + dv^2 + (10 mm/s)^2)`,
  ],
  [
    'Bearing on four springs',
    'The geometric law of a housing between crossed springs',
    (x, y, context) => {
      const [k, l] = housing(context)
      return `-2*${k}*${x} - ${k}/${l}^2*(${x}^3 - 4*${x}*${y}^2)`
    },
  ],
  [
    'Bearing of seven terms',
    'An expansion in deflections and slope, for fitting',
    (x, y, { parameter }) => {
      const l = parameter('lb', '50 mm')
      const starts = ['3 N/mm', '0 N/mm', '6 N/mm', '0 N', '0 N/mm', '0 N', '0 N/mm']
      const terms = [`${x}^3/${l}^2`, `${x}^2/${l}`, x, `s${x}`, `u*v/${l}`, `s${x}^3`, `${x}*${y}^2/${l}^2`]
      return `-(${terms.map((term, i) => `${parameter(`kb${i + 1}`, starts[i])}*${term}`).join(' + ')})`
    },
  ],
  [
    'Bearing, cubic with slope',
    'Cubic in the deflection and in the slope, with no coupling',
    (x, _, context) => {
      const [k, l] = housing(context)
      const [linear, cubic] = ['kw', 'kz'].map((name) => context.parameter(name, '1 N'))
      return `-2*${k}*${x} - ${k}/${l}^2*${x}^3 - ${linear}*s${x} - ${cubic}*s${x}^3`
    },
  ],
]

/** Both forces of a rotor's link at once. */
export const rotorLaws: Preset[] = planeLaws.map(([label, detail, law]) => ({
  label,
  detail,
  make: (context) => ({ u: law('u', 'v', context), v: law('v', 'u', context) }),
}))
