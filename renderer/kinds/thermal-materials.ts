import type { Quantity } from '../../core/expr/schema'
import type { ThermalMaterial } from '../../core/models/thermal/schema'
import type { EditContext, Preset } from './kind'

const solidOf = (conductivity: number, density: number, specificHeat: number): ThermalMaterial => ({
  conductivity: `${conductivity} W/(m*K)`,
  density: `${density} kg/m^3`,
  specificHeat: `${specificHeat} J/(kg*K)`,
})

/** The melt has the mass of the ice, 900 kg/m³, since the mesh does not shrink. */
const ice: ThermalMaterial = {
  ...solidOf(2.2, 900, 2000),
  melting: {
    temperature: '0 degC',
    latentHeat: '300 MJ/m^3',
    capacity: '3771 kJ/(m^3*K)',
    conductivity: '0.6 W/(m*K)',
  },
}

export const thermalSteel = solidOf(50, 7800, 450)

/** Design values near room temperature. docs/heat.md gives the sources in full. */
const constants: [label: string, source: string, ThermalMaterial][] = [
  ['Steel', 'EN 12524', thermalSteel],
  ['Stainless steel', 'EN 12524', solidOf(17, 7900, 460)],
  ['Aluminium alloy', 'EN 12524', solidOf(160, 2800, 880)],
  ['Copper', 'EN 12524', solidOf(380, 8900, 380)],
  ['Concrete', 'EN 12524', solidOf(2, 2400, 1000)],
  ['Brick', 'ASHRAE', solidOf(0.895, 1920, 800)],
  ['Plasterboard', 'EN 12524', solidOf(0.25, 900, 1000)],
  ['Timber', 'EN 12524', solidOf(0.13, 500, 1600)],
  ['Glass', 'EN 12524', solidOf(1, 2500, 750)],
  ['Epoxy resin', 'EN 12524', solidOf(0.2, 1200, 1400)],
  ['Mineral wool', 'ASHRAE', solidOf(0.04, 32, 840)],
  ['Expanded polystyrene', 'ASHRAE', solidOf(0.0355, 20, 1470)],
  ['Ice and water', 'EN 12524', ice],
]

/** From the VDI Heat Atlas, at 400, 600, 800, 1000 and 1200 °C. */
const refractories = [
  {
    label: 'Fireclay',
    stem: 'Fireclay',
    density: 2150,
    k: [1.05, 1.1, 1.15, 1.18, 1.22],
    c: [956, 997, 1021, 1037, 1054],
  },
  {
    label: 'Insulating firebrick',
    stem: 'Firebrick',
    density: 490,
    k: [0.14, 0.16, 0.18, 0.2, 0.22],
    c: [942, 979, 1002, 1017, 1033],
  },
]

function tabulated(context: EditContext, stem: string, values: number[], unit: string): string {
  const points = values.map((value, i): [Quantity, Quantity] => [`${400 + 200 * i} degC`, `${value} ${unit}`])
  return `${context.curve(stem, points)}(T)`
}

export const thermalMaterials: Preset[] = [
  ...constants.map(([label, source, material]) => ({
    label,
    detail: `${String(material.conductivity).replace('*', '·')}, from ${source}`,
    make: () => structuredClone(material),
  })),
  ...refractories.map(({ label, stem, density, k, c }) => ({
    label,
    detail: 'Tables for 400 to 1200 °C, from the VDI Heat Atlas',
    make: (context: EditContext) => ({
      conductivity: tabulated(context, `k${stem}`, k, 'W/(m*K)'),
      density: `${density} kg/m^3`,
      specificHeat: tabulated(context, `c${stem}`, c, 'J/(kg*K)'),
    }),
  })),
]

/** Of a material that is still as the library gave it. */
export function materialName(material: ThermalMaterial): string | undefined {
  const text = JSON.stringify(material)
  return constants.find(([, , own]) => JSON.stringify(own) === text)?.[0]
}
