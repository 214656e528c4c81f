import { expect, test } from 'vitest'
import { formatPath, InputError } from '../../../../core/common/problems'
import { at, box, faultsOf, frequencies, gridFile, imported, quarterRing, solve, steel, type Sketch } from './cases'

const plate = { name: 'plate', material: steel, outline: box(2, 1), mesh: { size: 0.4 } }
const clamp = { on: 'left', ux: 0, uy: 0 }
const sound = { bodies: [plate], supports: [clamp], loads: [{ on: 'right', traction: [0, 1e6] }] }
const withBody = (change: object) => ({ bodies: [{ ...plate, ...change }] })
const square = gridFile('quad4', [2, 2])
const pierced = withBody({ holes: [{ circle: [1, 0.5, 0.2] }] })

const faults: [string, Sketch, string, RegExp, 'marked'?][] = [
  ['no body', { bodies: [] }, 'model.bodies', /no body yet/],
  ['ν = 0.5', withBody({ material: { E: 1, nu: 0.5 } }), 'model.bodies[0].material.nu', /below 0.5/],
  ['one name twice', { bodies: [plate, plate] }, 'model.bodies[1].name', /Two bodies/],
  [
    'a crossed outline',
    withBody({ outline: [0, 1, 3, 2].map((k) => plate.outline[k]) }),
    'model.bodies[0].outline[3]',
    /crosses/,
    'marked',
  ],
  [
    'a flat rectangle',
    { bodies: [{ name: 'a', material: steel, rectangle: [0, 0, 1, 0] }] },
    'model.bodies[0].rectangle',
    /no area/,
    'marked',
  ],
  [
    'a huge grid',
    { bodies: [{ name: 'a', material: steel, rectangle: [0, 0, 1, 1], mesh: { divisions: [1e5, 1e5] } }] },
    'model.bodies[0].mesh.divisions',
    /limit/,
  ],
  [
    'a negative radius',
    { plane: 'axisymmetric', ...withBody({ outline: box(2, 1, ([x, y]) => [x - 0.1, y]) }) },
    'model.bodies[0]',
    /x = -0.1/,
    'marked',
  ],
  ['an unknown edge', { supports: [{ ...clamp, on: 'lfet' }] }, 'model.supports[0].on', /Did you mean "left"/],
  [
    'an edge named as a member of Object',
    { loads: [{ on: 'constructor', pressure: 1 }] },
    'model.loads[0].on',
    /No edge/,
  ],
  [
    'an unknown edge to refine',
    withBody({ mesh: { refine: [{ on: 'tip', size: 1 }] } }),
    'model.bodies[0].mesh.refine[0].on',
    /Did you mean "top"/,
  ],
  [
    'an edge of two bodies',
    { bodies: [plate, { ...plate, name: 'lid' }], loads: [] },
    'model.supports[0].on',
    /"plate.left"/,
  ],
  ['an empty support', { supports: [{ on: 'left' }] }, 'model.supports[0]', /holds nothing/],
  [
    'supports that disagree',
    { supports: [clamp, { on: 'top', normal: 1e-3 }] },
    'model.supports[1]',
    /conflicts with the support on "left" \(supports\[0\]\) at \(0, 1\)/,
    'marked',
  ],
  [
    'a moving axis',
    { plane: 'axisymmetric', supports: [{ on: 'top', ux: 1e-3, uy: 0 }] },
    'model.supports[0]',
    /on the axis/,
    'marked',
  ],
  [
    'a tie that is held',
    { loads: [{ on: 'top', force: [0, 1], tie: 'y' }] },
    'model.loads[0].tie',
    /already held/,
    'marked',
  ],
  ['nothing to hold it', { supports: [] }, 'model.bodies[0]', /Nothing holds the body "plate"/, 'marked'],
  [
    'a roller that lets it slide',
    { supports: [{ on: 'left', ux: 0 }] },
    'model.bodies[0]',
    /net force of \(0, 1e6\)/,
    'marked',
  ],
  ['a pin that lets it turn', { supports: [{ at: [0, 0], ux: 0, uy: 0 }] }, 'model.bodies[0]', /turning/, 'marked'],
  [
    'a second body that falls',
    { bodies: [plate, { name: 'ball', material: steel, circle: [5, 0, 1] }], loads: [{ gravity: [0, -9.81] }] },
    'model.bodies[1]',
    /"ball"/,
    'marked',
  ],
  [
    'a probe in a hole',
    { ...pierced, probes: { s: at('sxx', 1, 0.69) } },
    'probes.s.at',
    /outside the body "plate", by 0.01/,
    'marked',
  ],
  ['a force off the body', { loads: [{ at: [3, 0], force: [1, 0] }] }, 'model.loads[0].at', /outside/, 'marked'],
  ['a reaction without a support', { probes: { r: { field: 'fx', on: 'top' } } }, 'probes.r.on', /No support/],
  [
    'spin without a density',
    { ...withBody({ material: { E: 1, nu: 0 } }), loads: [{ spin: 1 }] },
    'model.bodies[0].material.density',
    /Spin needs/,
  ],
  [
    'heat without an expansion',
    { ...withBody({ material: { E: 1, nu: 0 } }), loads: [{ temperatureChange: 1 }] },
    'model.bodies[0].material.expansion',
    /needs/,
  ],
  [
    'sideways gravity on a ring',
    { plane: 'axisymmetric', loads: [{ gravity: [1, 0] }] },
    'model.loads[0].gravity[0]',
    /along the axis/,
  ],
  [
    'a support with no value',
    { supports: [{ ...clamp, ux: '1/y' }] },
    'model.supports[0].ux',
    /no finite value at \(0, 0\)/,
    'marked',
  ],
  ['a missing file', { bodies: imported() }, 'model.bodies[0].mesh.file', /part.msh/],
  ['a damaged file', { bodies: imported(), file: square.slice(0, 300) }, 'model.bodies[0].mesh.file', /./],
  [
    'an unknown group',
    { bodies: [{ ...imported()[0], mesh: { file: 'part.msh', group: 'wset' } }], file: square },
    'model.bodies[0].mesh.group',
    /"west"/,
  ],
  [
    'one file twice',
    { bodies: [...imported(), { ...imported()[0], name: 'copy' }], file: square },
    'model.bodies[1].mesh.group',
    /same elements/,
  ],
  [
    'a probe off an imported mesh',
    { bodies: imported(), file: square, probes: { s: at('ux', 1.01, 0.5) } },
    'probes.s.at',
    /outside/,
    'marked',
  ],
]

test.each(faults)('%s is refused before solving', async (_, change, path, message, marked) => {
  const [fault] = faultsOf({ ...sound, ...change }).filter(({ severity }) => severity === 'error')
  expect(formatPath(fault.path)).toBe(path)
  expect(fault.message).toMatch(message)
  if (marked) expect(fault.at).toHaveLength(2)
  await expect(solve({ ...sound, ...change })).rejects.toThrow(InputError)
})

test.each(['quad4', 'tri6'] as const)('an inverted %s is marked', (type) => {
  const folded = gridFile(type, [2, 2], ([x, y]) => (x === 0.5 && y === 0.5 ? [0.95, 0.9] : [x, y]))
  const [fault] = faultsOf({ ...sound, bodies: imported(), file: folded })
  expect(fault.message).toMatch(/invert|fold/)
  expect(fault.at).toHaveLength(2)
})

test('a load that only the mesh can add up is refused there', async () => {
  const loose = { bodies: [plate], loads: [{ on: 'top', pressure: 'exp(x)' }] }
  await expect(solve(loose)).rejects.toThrow(/Nothing holds the body "plate"/)
})

test('a point on the true curve is inside a faceted mesh', async () => {
  const [x, y] = quarterRing([1, 0.44])
  const { value } = await solve({
    ...sound,
    bodies: imported(),
    file: gridFile('tri3', [2, 8], quarterRing),
    probes: { u: at('uy', x, y) },
  })
  expect(value.u).toBeGreaterThan(0)
})

test('modes need a density, and say what the mesh lacks', async () => {
  await expect(frequencies({ ...sound, ...withBody({ material: { E: 1, nu: 0 } }) }, 3)).rejects.toThrow(/density/)
  const one = {
    bodies: [{ name: 'a', material: steel, rectangle: [0, 0, 5, 1], mesh: { divisions: [2, 1] } }],
    supports: [clamp],
  }
  const { hertz, warned } = await frequencies(one, 20)
  expect(hertz).toHaveLength(8)
  expect(warned).toMatch(/only 8 of the 20/)
  expect(warned).toMatch(/frequency 1 is too high/)
})

const doubts: [string, Sketch, RegExp][] = [
  [
    'locking',
    { plane: 'strain', ...withBody({ material: { E: 1e11, nu: 0.49 }, mesh: { size: 0.4, order: 1 } }) },
    /order 1 lock/,
  ],
  ['large strains', { loads: [{ on: 'right', pressure: 2e10 }] }, /strain reaches/],
  [
    'large rotations',
    { ...withBody({ outline: box(40, 1) }), loads: [{ on: 'right', traction: [0, 1e7] }] },
    /turns by up to/,
  ],
  ['a coarse mesh', withBody({ mesh: { size: 0.4, order: 1 } }), /mesh is coarse/],
]

test.each(doubts)('%s gives a warning', async (_, change, message) => {
  expect((await solve({ ...sound, ...change })).warned).toMatch(message)
})
