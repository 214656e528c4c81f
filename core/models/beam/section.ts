import type { BeamStretch } from '../../common/mesh'
import { refuse, type Path } from '../../common/problems'
import type { Compiled, Formula } from '../../expr/formula'
import type { BeamDescription } from './schema'

type Layer = Pick<Compiled<BeamDescription>['segments'][number], 'section' | 'material'>

/** A segment's own section, or a sleeve's, with its material. */
export interface Section extends Pick<BeamStretch, 'path' | 'shape'> {
  sizes: number[]
  bending: number
  /** κGA; infinite where shear is left out. */
  shear: number
  /** NaN where no density is given. */
  massPerLength: number
  /** ρI; 0 where it is left out. */
  rotaryInertia: number
  /** The stress in its outer fibre for a unit curvature; NaN where it has no shape. */
  fibre: number
  /** Where it tapers: the section at this share of the segment's length. All else is that of its left end. */
  along?(share: number): Section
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

function roundProfile([outer, inner]: number[]): Profile {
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

function rectangleProfile([height, width]: number[]): Profile {
  return {
    shape: 'rectangle',
    sizes: [height, width],
    area: width * height,
    secondMoment: (width * height ** 3) / 12,
    shearFactor: (nu) => (10 * (1 + nu)) / (12 + 11 * nu),
  }
}

function walledProfile(shape: 'I' | 'channel' | 'box', sizes: number[]): Profile {
  const [height, width, flange, web] = sizes
  const webs = shape === 'box' ? 2 * web : web
  const [hollowHeight, hollowWidth] = [height - 2 * flange, width - webs]
  // Cowper's formulas take the walls' middle lines. A channel is half of a box.
  const depth = height - flange
  const span = shape === 'I' ? width : shape === 'box' ? width - web : 2 * width - web
  const [m, n] = [((shape === 'I' ? 2 : 1) * span * flange) / (depth * web), span / depth]
  const flanges = (nu: number): number =>
    shape === 'I' ? 30 * (m + m * m) + 5 * nu * (8 * m + 9 * m * m) : 10 * ((3 + nu) * m + 3 * m * m)
  const walls = (nu: number): number =>
    12 + 72 * m + 150 * m * m + 90 * m ** 3 + nu * (11 + 66 * m + 135 * m * m + 90 * m ** 3)
  return {
    shape,
    sizes,
    area: width * height - hollowWidth * hollowHeight,
    secondMoment: (width * height ** 3 - hollowWidth * hollowHeight ** 3) / 12,
    shearFactor: (nu) => (10 * (1 + nu) * (1 + 3 * m) ** 2) / (walls(nu) + n * n * flanges(nu)),
  }
}

/** The sizes at both ends, and the profile that any sizes between them have. */
function profileOf(
  section: Exclude<Layer['section'], { EI: unknown }>,
  parameters: Float64Array,
): [number[], number[], (sizes: number[]) => Profile] {
  const values = (...formulas: Formula[]): number[] => formulas.map((formula) => formula.value(parameters))
  if ('diameter' in section) {
    const end = {
      diameter: section.endDiameter ?? section.diameter,
      innerDiameter: section.endInnerDiameter ?? section.innerDiameter,
    }
    return [diametersOf(section, parameters), diametersOf(end, parameters), roundProfile]
  }
  const { height, width } = section
  if (!('shape' in section))
    return [values(height, width), values(section.endHeight ?? height, section.endWidth ?? width), rectangleProfile]
  const sizes = values(height, width, section.flange, section.web)
  if (2 * sizes[2] >= sizes[0])
    refuse(section.flange.path, 'The two flanges must leave room for the web. Make them thinner than half the height.')
  if ((section.shape === 'box' ? 2 : 1) * sizes[3] >= sizes[1])
    refuse(section.web.path, 'The webs fill the whole width. Make them thinner, or use a rectangle.')
  return [sizes, sizes, () => walledProfile(section.shape, sizes)]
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
  if ('EI' in section) {
    const [bending, massPerLength] = [section.EI.value(parameters), section.massPerLength.value(parameters)]
    return {
      path,
      shape: 'unspecified',
      sizes: [0, 0],
      bending,
      shear: Infinity,
      massPerLength,
      rotaryInertia: 0,
      fibre: NaN,
    }
  }
  if (!material) refuse([...path, 'material'], 'This section needs a material: give at least E.')
  const [start, end, profileFor] = profileOf(section, parameters)
  const [E, density] = [material.E.value(parameters), material.density?.value(parameters) ?? NaN]
  const nu = poissonsRatio(material, parameters)
  if (timoshenko && nu === undefined)
    refuse([...path, 'material'], "Timoshenko theory needs the shear stiffness: give nu or G, or use Euler's theory.")
  const along = (share: number): Section => {
    const { shape, sizes, area, secondMoment, shearFactor } = profileFor(
      start.map((size, i) => size + share * (end[i] - size)),
    )
    const shears = timoshenko && nu !== undefined
    return {
      path,
      shape,
      sizes,
      bending: E * secondMoment,
      shear: shears ? (shearFactor(nu) * E * area) / (2 * (1 + nu)) : Infinity,
      massPerLength: density * area,
      rotaryInertia: shears ? density * secondMoment : 0,
      fibre: (E * sizes[0]) / 2,
    }
  }
  return start.some((size, i) => size !== end[i]) ? { ...along(0), along } : along(0)
}
