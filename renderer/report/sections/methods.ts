import { entryOf, type CaseDocument } from '../../../core/case'

/** By the kinds of model and of study. Any other is described by its kind's summary. */
const methods: Record<string, string> = {
  'beam static': 'Beam finite elements, with the loads as they stand at t = 0.',
  'beam modal': 'Beam finite elements. The undamped modes come from shift-invert Lanczos.',
  'beam periodic': 'Harmonic balance on beam finite elements, with a check of stability.',
  'beam transient': 'The beam’s modes, integrated by an L-stable implicit Runge–Kutta method of order 4.',
  'beam response': 'Harmonic balance, continued by arc length along a parameter, through its folds.',
  'solid static': 'Isoparametric finite elements and sparse Cholesky, with the Zienkiewicz–Zhu estimate of the error.',
  'solid modal': 'Isoparametric finite elements with consistent mass, and shift-invert Lanczos.',
  'solid quasistatic': 'Isoparametric finite elements, through a loading history without inertia.',
  'thermal static': 'The steady temperatures, by a damped Newton method.',
  'thermal transient':
    'Finite volumes in a wall, or finite elements in a body, and a Rosenbrock scheme with error control.',
  'equations static': 'The constraints are solved, and the outputs evaluated, at t = 0.',
  'equations transient': 'A Rosenbrock scheme with error control.',
}

export function methodOf({ model }: CaseDocument, kind: string): string | undefined {
  return entryOf(methods, `${model.kind} ${kind}`)
}
