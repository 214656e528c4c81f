export const unitSystems = ['SI', 'mm-N-MPa', 'inch-lbf'] as const
export type UnitSystem = (typeof unitSystems)[number]

/** The unit in which each of `unitSystems` shows a kind of quantity. The first also gives its dimension. */
export const quantityKinds = {
  /** Any dimension will do. */
  any: ['', '', ''],
  number: ['', '', ''],
  length: ['m', 'mm', 'in'],
  area: ['m^2', 'mm^2', 'in^2'],
  angle: ['deg', 'deg', 'deg'],
  time: ['s', 's', 's'],
  mass: ['kg', 'kg', 'lb'],
  force: ['N', 'N', 'lbf'],
  moment: ['N*m', 'N*mm', 'lbf*in'],
  stress: ['Pa', 'MPa', 'psi'],
  density: ['kg/m^3', 'kg/m^3', 'lb/in^3'],
  velocity: ['m/s', 'mm/s', 'in/s'],
  acceleration: ['m/s^2', 'mm/s^2', 'in/s^2'],
  frequency: ['Hz', 'Hz', 'Hz'],
  speed: ['rpm', 'rpm', 'rpm'],
  stiffness: ['N/m', 'N/mm', 'lbf/in'],
  foundationStiffness: ['N/m^2', 'N/mm^2', 'lbf/in^2'],
  lineLoad: ['N/m', 'N/mm', 'lbf/in'],
  unbalance: ['kg*m', 'g*mm', 'oz*in'],
  damping: ['N*s/m', 'N*s/mm', 'lbf*s/in'],
  rotationalStiffness: ['N*m/rad', 'N*mm/rad', 'lbf*in/rad'],
  bendingStiffness: ['N*m^2', 'N*mm^2', 'lbf*in^2'],
  massPerLength: ['kg/m', 'kg/m', 'lb/in'],
  inertia: ['kg*m^2', 'kg*mm^2', 'lb*in^2'],
  temperatureDifference: ['K', 'K', 'K'],
  expansion: ['1/K', '1/K', '1/K'],
  energy: ['J', 'mJ', 'lbf*in'],
  energyPerArea: ['J/m^2', 'mJ/mm^2', 'lbf/in'],
  temperature: ['K', 'degC', 'degF'],
  conductivity: ['W/(m*K)', 'W/(m*K)', 'Btu/(h*ft*degF)'],
  heatCapacity: ['J/(m^3*K)', 'kJ/(m^3*K)', 'Btu/(ft^3*degF)'],
  specificHeat: ['J/(kg*K)', 'J/(kg*K)', 'Btu/(lb*degF)'],
  latentHeat: ['J/m^3', 'MJ/m^3', 'Btu/ft^3'],
  heatFlux: ['W/m^2', 'W/m^2', 'Btu/(h*ft^2)'],
  heatSource: ['W/m^3', 'W/m^3', 'Btu/(h*ft^3)'],
  filmCoefficient: ['W/(m^2*K)', 'W/(m^2*K)', 'Btu/(h*ft^2*degF)'],
  thermalResistance: ['m^2*K/W', 'm^2*K/W', 'h*ft^2*degF/Btu'],
} as const satisfies Record<string, readonly [string, string, string]>

export type QuantityKind = keyof typeof quantityKinds
