import { dimensionless, type Dimension } from './dimension'

export interface Unit {
  /** One of it is factor·10^decade in SI. The decade is apart so that `0.3 mm` is exactly `0.0003`. */
  factor: number
  decade: number
  /** Added after scaling: for `degC` and `degF` standing alone. */
  offset: number
  dimension: Dimension
  /** It counts turns, and so holds a factor 2π. */
  cyclic: boolean
  /** Its size, decade included, and its offset as formulas of decimals and pi, which nothing has rounded. */
  exact: { size: string; offset: string }
}

const of = (kg: number, m: number, s: number, K = 0, A = 0, mol = 0): Dimension => [kg, m, s, K, A, mol]
const [mass, length, time, temperature] = [of(1, 0, 0), of(0, 1, 0), of(0, 0, 1), of(0, 0, 0, 1)]
const [force, stress, energy, power, rate] = [of(1, 1, -2), of(1, -1, -2), of(1, 2, -2), of(1, 2, -3), of(0, 0, -1)]

/** Of decimals and pi, joined by * and /. */
function valueOf(definition: string): number {
  return `*${definition}`.split(/(?=[*/])/).reduce((value, term) => {
    const number = term.slice(1) === 'pi' ? Math.PI : Number(term.slice(1))
    return term[0] === '*' ? value * number : value / number
  }, 1)
}

const shifted = (size: string, decade: number): string => (decade ? `${size}*1e${decade}` : size)

function unit(dimension: Dimension, size = '1', decade = 0, { offset = '0', cyclic = false } = {}): Unit {
  const exact = { size: shifted(size, decade), offset }
  return { factor: valueOf(size), decade, offset: valueOf(offset), dimension, cyclic, exact }
}

export const plainNumber = unit(dimensionless)

const inch = '0.0254'
const pound = '0.45359237'
const poundForce = `${pound}*9.80665`
const psi = `${poundForce}/0.00064516`
const turn = '2*pi'

const decades: Record<string, number> = {
  p: -12,
  n: -9,
  u: -6,
  µ: -6,
  μ: -6,
  m: -3,
  c: -2,
  d: -1,
  h: 2,
  k: 3,
  M: 6,
  G: 9,
  T: 12,
}

/** Each with the prefixes that it is met with, so that a mistyped name is seldom a unit by chance. */
const prefixed: [name: string, prefixes: string, unit: Unit][] = [
  ['m', 'nuµμmcdk', unit(length)],
  ['g', 'uµμmk', unit(mass, '1', -3)],
  ['s', 'nuµμm', unit(time)],
  ['K', 'm', unit(temperature)],
  ['A', 'uµμmk', unit(of(0, 0, 0, 0, 1))],
  ['mol', 'mk', unit(of(0, 0, 0, 0, 0, 1))],
  ['N', 'uµμmkMG', unit(force)],
  ['Pa', 'mhkMGT', unit(stress)],
  ['bar', 'mk', unit(stress, '1', 5)],
  ['J', 'mkMG', unit(energy)],
  ['W', 'mkMG', unit(power)],
  ['V', 'uµμmk', unit(of(1, 2, -3, 0, -1))],
  ['L', 'm', unit(of(0, 3, 0), '1', -3)],
  ['rad', 'uµμm', plainNumber],
  ['Hz', 'mkM', unit(rate, turn, 0, { cyclic: true })],
]

const others: Record<string, Unit> = {
  tonne: unit(mass, '1', 3),
  'lb lbm': unit(mass, pound),
  oz: unit(mass, `${pound}/16`),
  slug: unit(mass, `${poundForce}/0.3048`),
  'in inch': unit(length, inch),
  ft: unit(length, '0.3048'),
  'mil thou': unit(length, inch, -3),
  min: unit(time, '60'),
  'h hr': unit(time, '3600'),
  day: unit(time, '86400'),
  gn: unit(of(0, 1, -2), '9.80665'),
  lbf: unit(force, poundForce),
  kip: unit(force, poundForce, 3),
  kgf: unit(force, '9.80665'),
  daN: unit(force, '1', 1),
  psi: unit(stress, psi),
  ksi: unit(stress, psi, 3),
  Msi: unit(stress, psi, 6),
  atm: unit(stress, '101325'),
  'Btu BTU': unit(energy, '1055.05585262'),
  hp: unit(power, `550*0.3048*${poundForce}`),
  'deg °': unit(dimensionless, 'pi/180'),
  rev: unit(dimensionless, turn, 0, { cyclic: true }),
  'rpm RPM': unit(rate, `${turn}/60`, 0, { cyclic: true }),
  '%': unit(dimensionless, '1', -2),
  ppm: unit(dimensionless, '1', -6),
  'degC °C': unit(temperature, '1', 0, { offset: '273.15' }),
  'degF °F': unit(temperature, '5/9', 0, { offset: '459.67*5/9' }),
}

export const namedUnits: ReadonlyMap<string, Unit> = new Map([
  ...prefixed.flatMap(([name, prefixes, base]): [string, Unit][] => [
    [name, base],
    ...[...prefixes].map((prefix): [string, Unit] => [
      prefix + name,
      {
        ...base,
        decade: base.decade + decades[prefix],
        exact: { ...base.exact, size: shifted(base.exact.size, decades[prefix]) },
      },
    ]),
  ]),
  ...Object.entries(others).flatMap(([names, named]) => names.split(' ').map((name): [string, Unit] => [name, named])),
])
