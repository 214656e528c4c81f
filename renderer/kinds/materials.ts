import type { Preset } from './kind'

/** Handbook values at room temperature, to start from. */
const materials = [
  { label: 'Steel', E: '210 GPa', nu: 0.3, density: '7850 kg/m^3', expansion: '12e-6 1/K' },
  { label: 'Stainless steel', E: '193 GPa', nu: 0.29, density: '8000 kg/m^3', expansion: '17e-6 1/K' },
  { label: 'Aluminium alloy', E: '70 GPa', nu: 0.33, density: '2700 kg/m^3', expansion: '23e-6 1/K' },
  { label: 'Titanium alloy', E: '114 GPa', nu: 0.34, density: '4430 kg/m^3', expansion: '8.6e-6 1/K' },
  { label: 'Copper', E: '117 GPa', nu: 0.34, density: '8940 kg/m^3', expansion: '17e-6 1/K' },
]

export const steel = { E: materials[0].E, nu: materials[0].nu, density: materials[0].density }

export function materialPresets({ thermal }: { thermal: boolean }): Preset[] {
  return materials.map(({ label, expansion, ...elastic }) => ({
    label,
    detail: `${elastic.E}, ν = ${elastic.nu}, ${elastic.density}`,
    make: () => (thermal ? { ...elastic, expansion } : elastic),
  }))
}
