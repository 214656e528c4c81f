import type { Case } from '../core/case'
import { againstScipy } from './scipy'

export const sensors = { front: 0, third: 0.3, inner: 0.6, back: 1 }
export const plateMaterial = {
  capacity: '0.5745 + 0.7955e-3*T - 0.2416e-6*T^2',
  conductivity: '0.1228e-1 + 0.7430e-5*T + 0.6220e-11*T^3',
}

/** Gusev's plate, in cm, s, J and K, which a furnace heats on one face. */
export function plateCase(material: { capacity: string; conductivity: string }, study: object, rest = {}): Case {
  return {
    document: {
      format: 1,
      model: {
        kind: 'thermal',
        segments: [{ length: 1, elements: 60, material }],
        initial: 300,
        boundaries: [{ on: 'left', flux: '0.8*5.669e-12*((t/0.6 + 300)^4 - T^4)' }],
      },
      probes: Object.fromEntries(Object.entries(sensors).map(([name, at]) => [name, { field: 'T', at }])),
      studies: { run: { kind: 'transient', until: 540, ...study } },
      ...rest,
    },
    files: {},
  }
}

/** The same finite volumes, vectorised, with their exact Jacobian: banded for LSODA, and dense for the others. */
const python = `
count, width = 61, 1 / 60
volumes = np.full(count, width)
volumes[[0, -1]] /= 2
emission = 0.8 * 5.669e-12
flows = np.zeros(count + 1)

def state(t, T):
    k = 0.1228e-1 + T * (0.7430e-5 + 0.6220e-11 * T * T)
    flows[0] = emission * ((t / 0.6 + 300) ** 4 - T[0] ** 4)
    flows[1:-1] = (k[1:] + k[:-1]) * (T[:-1] - T[1:]) * (0.5 / width)
    return k, volumes * (0.5745 + T * (0.7955e-3 - 0.2416e-6 * T))

def rate(t, T):
    storage = state(t, T)[1]
    return (flows[:-1] - flows[1:]) / storage

def bands(t, T):
    k, storage = state(t, T)
    slope, rise, mean = 0.7430e-5 + 1.866e-11 * T * T, T[1:] - T[:-1], k[1:] + k[:-1]
    forward, backward = (mean + slope[1:] * rise) * (0.5 / width), (mean - slope[:-1] * rise) * (0.5 / width)
    own = (flows[1:] - flows[:-1]) * volumes * (0.7955e-3 - 0.4832e-6 * T) / storage
    own[0] -= 4 * emission * T[0] ** 3
    own[:-1] -= backward
    own[1:] -= forward
    packed = np.zeros((4, count))
    packed[0, 1:], packed[1], packed[2, :-1] = forward / storage[:-1], own / storage, backward / storage[1:]
    return packed

def jacobian(t, T):
    packed = bands(t, T)
    return np.diag(packed[0, 1:], 1) + np.diag(packed[1]) + np.diag(packed[2, :-1], -1)

# Before 1.16, SciPy's LSODA wants a spare row below the bands.
import scipy
rows = 4 if tuple(map(int, scipy.__version__.split('.')[:2])) < (1, 16) else 3
options = lambda method: {'jac': lambda t, T: bands(t, T)[:rows], 'lband': 1, 'uband': 1} if method == 'LSODA' else {}
start, sizes = np.full(count, 300.0), np.full(count, 300.0)
read = lambda T: T[[0, 18, 36, 60]]
`

export default againstScipy({
  name: 'The radiant plate',
  tolerance: 1e-6,
  probes: Object.keys(sensors),
  python,
  caseAt: (tolerance) => plateCase(plateMaterial, { tolerance }),
})
