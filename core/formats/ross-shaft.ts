import { refuse } from '../common/problems'
import type { BeamDescription } from '../models/beam/schema'
import { millimetres, written, type Omissions, type RossElement } from './ross-elements'

type Segment = BeamDescription['segments'][number]

interface Layer extends Pick<Segment, 'section' | 'material'> {
  length: number
  mass: number
  bending: number
}

export interface Shaft extends Pick<BeamDescription, 'segments' | 'theory'> {
  /** Of each node, by its number in the file. */
  positions: Map<number, number>
  mass: number
}

function layerOf(element: RossElement): Layer {
  const material = element.part('material')
  const [length, outer, inner] = [element.positive('L'), element.positive('odl'), element.size('idl', 0)]
  const [endOuter, endInner] = [element.positive('odr', outer), element.size('idr', inner)]
  if (inner >= outer || endInner >= endOuter)
    element.fault(inner >= outer ? 'idl' : 'idr', 'must be less than the outer diameter')
  const [density, E] = [material.size('rho'), material.positive('E')]
  const cone = (a: number, b: number): number => (Math.PI * length * (a * a + a * b + b * b)) / 12
  return {
    length,
    mass: density * (cone(outer, endOuter) - cone(inner, endInner)),
    bending: E * (outer ** 4 - inner ** 4),
    section: {
      diameter: millimetres(outer),
      ...(inner > 0 && { innerDiameter: millimetres(inner) }),
      ...(endOuter !== outer && { endDiameter: millimetres(endOuter) }),
      ...(endInner !== inner && { endInnerDiameter: millimetres(endInner) }),
    },
    material: {
      E: written(E, 'MPa', 1e6),
      G: written(material.positive('G_s'), 'MPa', 1e6),
      density: written(density, 'kg/m^3'),
    },
  }
}

function noteOmissions(element: RossElement, theory: Shaft['theory'], omissions: Omissions): void {
  const isSet = (...keys: string[]): boolean => keys.some((key) => element.numbers(key, [0]).some(Boolean))
  const isOn = (key: string): boolean => element.get(key) !== false
  if (isSet('axial_force', 'torque')) omissions.add('Axial force and torque are left out', element)
  if (isSet('alpha', 'beta')) omissions.add('The shaft’s proportional damping is left out', element)
  if (theory === 'euler') {
    if (isOn('gyroscopic'))
      omissions.add('Under Euler’s theory the shaft’s own gyroscopic moments are left out', element)
  } else if (!['shear_effects', 'rotary_inertia', 'gyroscopic'].every(isOn))
    omissions.add('Shear, rotary inertia and gyroscopic moments are all on, though the file turns some off', element)
  else if (!/cowper/i.test(String(element.get('shear_method_calc') ?? 'cowper')))
    omissions.add('Cowper’s shear factor takes the place of another', element)
}

/** Elements that share a number are concentric: the stiffest is the segment, and the others are its sleeves. */
export function shaftOf(elements: RossElement[], omissions: Omissions): Shaft {
  const isSlender = (element: RossElement): boolean =>
    element.get('shear_effects') === false && element.get('rotary_inertia') === false
  const theory = elements.every(isSlender) ? 'euler' : 'timoshenko'
  const spans = new Map<number, Layer[]>()
  for (const element of elements) {
    const [layer, layers] = [layerOf(element), spans.get(element.node()) ?? []]
    if (layers.length && Math.abs(layer.length / layers[0].length - 1) > 1e-6)
      element.fault('L', 'differs from that of another element between the same nodes')
    layers.push(layer)
    spans.set(element.node(), layers)
    noteOmissions(element, theory, omissions)
  }
  const nodes = [...spans.keys()].sort((a, b) => a - b)
  const positions = new Map([[nodes[0], 0]])
  let mass = 0
  const segments = nodes.map((node, i): Segment => {
    const start =
      positions.get(node) ??
      refuse(
        [],
        `No shaft element joins the nodes ${nodes[i - 1] + 1} and ${node}. Only one unbroken shaft can be imported.`,
      )
    const layers = (spans.get(node) ?? []).sort((a, b) => b.bending - a.bending)
    const [own, ...sleeves] = layers.map(({ section, material }) => ({ section, material }))
    positions.set(node + 1, start + layers[0].length)
    for (const layer of layers) mass += layer.mass
    return {
      length: millimetres(layers[0].length),
      elements: 1,
      ...own,
      ...(sleeves.length > 0 && { layers: sleeves }),
    }
  })
  return { theory, segments, positions, mass }
}
