import type { BeamStretch } from '../../common/mesh'
import { refuse, type Path } from '../../common/problems'
import type { Compiled, Formula } from '../../expr/formula'
import type { BeamDescription } from './schema'

type Layer = Pick<Compiled<BeamDescription>['segments'][number], 'section' | 'material'>

/** A segment's own section, or a sleeve's, with its material. */
export interface Section extends Pick<BeamStretch, 'path' | 'shape'> {
  sizes: [number, number]
  bending: number
  /** κGA; infinite where shear is left out. */
  shear: number
  /** NaN where no density is given. */
  massPerLength: number
  /** ρI; 0 where it is left out. */
  rotaryInertia: number
}

interface Profile extends Pick<Section, 'shape' | 'sizes'> {
  area: number
  secondMoment: number
  /** Cowper's, for this Poisson's ratio. */
  shearFactor(nu: number): number
}

export function diametersOf(
  round: { diameter: Formula; innerDiameter?: Formula },
  parameters: Float64Array,
): [number, number] {
  const [outer, inner] = [round.diameter.value(parameters), round.innerDiameter?.value(parameters) ?? 0]
  if (round.innerDiameter && inner >= outer)
    refuse(round.innerDiameter.path, 'The inner diameter must be less than the diameter.')
  return [outer, inner]
}

function roundProfile([outer, inner]: [number, number]): Profile {
  const ratio = (inner / outer) ** 2
  const wall = (1 + ratio) ** 2
  return {
    shape: 'round',
    sizes: [outer, inner],
    area: (Math.PI / 4) * (outer ** 2 - inner ** 2),
    secondMoment: (Math.PI / 64) * (outer ** 4 - inner ** 4),
    shearFactor: (nu) => (6 * (1 + nu) * wall) / ((7 + 6 * nu) * wall + (20 + 12 * nu) * ratio),
  }
}

function rectangleProfile(height: number, width: number): Profile {
  return {
    shape: 'rectangle',
    sizes: [height, width],
    area: width * height,
    secondMoment: (width * height ** 3) / 12,
    shearFactor: (nu) => (10 * (1 + nu)) / (12 + 11 * nu),
  }
}

function poissonsRatio({ E, G, nu }: NonNullable<Layer['material']>, parameters: Float64Array): number | undefined {
  const fromG = G && E.value(parameters) / (2 * G.value(parameters)) - 1
  const given = nu?.value(parameters)
  if (nu && given !== undefined && (given <= -1 || given > 0.5))
    refuse(nu.path, `Poisson's ratio lies above −1 and at most at 0.5, not at ${given}.`)
  if (G && fromG !== undefined && given !== undefined && Math.abs(fromG - given) > 0.01)
    refuse(G.path, `G and nu disagree: with this E, G gives nu = ${fromG.toFixed(3)}. Give only one of them.`)
  return fromG ?? given
}

export function evaluateSection(
  { section, material }: Layer,
  path: Path,
  timoshenko: boolean,
  parameters: Float64Array,
): Section {
  const slender = { path, shear: Infinity, rotaryInertia: 0 }
  if ('EI' in section) {
    const [bending, massPerLength] = [section.EI.value(parameters), section.massPerLength.value(parameters)]
    return { ...slender, shape: 'unspecified', sizes: [0, 0], bending, massPerLength }
  }
  if (!material) refuse([...path, 'material'], 'This section needs a material: give at least E.')
  const { shape, sizes, area, secondMoment, shearFactor } =
    'diameter' in section
      ? roundProfile(diametersOf(section, parameters))
      : rectangleProfile(section.height.value(parameters), section.width.value(parameters))
  const [E, density] = [material.E.value(parameters), material.density?.value(parameters) ?? NaN]
  const nu = poissonsRatio(material, parameters)
  const euler = { ...slender, shape, sizes, bending: E * secondMoment, massPerLength: density * area }
  if (!timoshenko) return euler
  if (nu === undefined)
    refuse([...path, 'material'], "Timoshenko theory needs the shear stiffness: give nu or G, or use Euler's theory.")
  return { ...euler, shear: (shearFactor(nu) * E * area) / (2 * (1 + nu)), rotaryInertia: density * secondMoment }
}
