import { seededRandom } from '../../../core/common/random'
import type { Vademecum } from '../../../core/vademecum'

export const awkward = 'a"b\'\\ */ ??/ """ </script><b>&amp; %s\nσ 𝜎'

/** Random numbers in every part of the stored form: pieces, a logarithm, branches, regions, verdicts, crossing modes. */
export function madeUp(): Vademecum {
  const random = seededRandom(3)
  const noise = (length: number) => Float64Array.from({ length }, () => 2 * random() - 1)
  const factor = (scale, breaks, degree) => ({
    scale,
    breaks: Float64Array.from(breaks),
    degree,
    coefficients: noise(2 * (breaks.length - 1) * (degree + 1)),
  })
  const form = (branch?: number) => ({
    rank: 2,
    factors: [factor('linear', [0, 0.3, 1], 4), factor('log', [Math.log(1e3), Math.log(1e6)], branch ?? 0)],
    ...(branch !== undefined && { branch }),
  })
  const array = (size, forms) => ({ mean: noise(size), modes: noise(size * forms.length), forms })
  const output = (name, size, more = {}) => ({
    name,
    unit: 'm',
    axis: size > 1 ? 'index' : 'none',
    at: { mean: Float64Array.from({ length: size }, (_, i) => i + 1), modes: noise(0), forms: [] },
    data: array(size, [form(), form(0), form(1)]),
    error: 0.01,
    parity: { solved: noise(0), predicted: noise(0) },
    ...more,
  })
  const sites = 12
  return {
    title: awkward,
    study: 'made up',
    method: 'spgd',
    parameters: [
      { name: 'L', unit: 'mm', value: 0.5, range: [0, 1], scale: 'linear' },
      { name: '__proto__', unit: '', value: 1e4, range: [1e3, 1e6], scale: 'log' },
    ],
    fixed: [{ name: 'E', unit: 'GPa', value: 2.1e22 }],
    outputs: [
      output(awkward, 1),
      output('decay', 3, { followed: true }),
      output('frequency', 3, { followed: true }),
      output('whirl', 3, { followed: true, verdicts: noise(3 * sites).map(Math.sign) }),
    ],
    fields: [],
    meshes: [],
    atlas: {
      stretch: Float64Array.of(5, 0.7),
      sites: noise(2 * sites).map((value, i) => 2.5 * value + (i % 2 ? 7.2 : 2.5)),
      branches: [noise(sites), noise(sites)],
      margin: 0.1,
      regions: ['jump', 'several', 'unstable', 'failed'].map((kind) => ({
        kind,
        weights: noise(sites).map((value, j) => value + (j % 2 ? 0.5 : -0.5)),
        threshold: kind === 'jump' ? -9 : 0.05,
        share: 0.2,
      })),
      sound: 0.2,
    },
    error: 0.01,
    tolerance: 0.001,
    heldOut: noise(0),
    solves: sites,
    failures: [],
    warnings: [awkward],
  } as Vademecum
}
