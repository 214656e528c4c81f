import { inSI } from '../../expr/units'
import { refuse } from '../../common/problems'
import { matrix, maxAbs, row, svd, type Matrix } from '../../linalg'
import { branchAt, flagsAt, siteAt, withGeometry } from '../../vademecum'
import type { ReducedArray, Vademecum, VademecumField, VademecumMesh, VademecumOutput } from '../../vademecum'
import { isHistory, lineGrid, spaceGrid, TimeAxis } from './grids'
import { nodeCount, type Attribute, type Grid, type Pxdmf, type SeparatedField } from './model'
import { samplingOf, type Sampling } from './sampling'

/** The share of a mode over space and time that its separation may drop. */
const NEGLIGIBLE = 1e-5

/** A product over space and time, and a plain factor. What is absent is 1. */
interface Shape {
  space?: Attribute
  time?: Float64Array
  size?: number
}

const nodal = (values: Float64Array): Attribute => ({ values, components: 1, onCells: false })
const everyNth = (values: Float64Array, first: number, step: number): Float64Array =>
  values.filter((_, i) => i % step === first)

/** Turns a vademecum's arrays into sums of products over the grids: space, then time, then each parameter. */
class Separator {
  readonly grids: Grid[]
  readonly sampling: Sampling
  private readonly time: TimeAxis
  private readonly ones: Attribute[]

  constructor(private readonly vademecum: Vademecum) {
    const { parameters, meshes } = vademecum
    const free = (name: string): string => (parameters.some((each) => each.name === name) ? free(`${name}_`) : name)
    const { nodes, isShare } = (this.time = new TimeAxis(vademecum))
    this.sampling = samplingOf(vademecum)
    this.grids = [
      ...meshes.slice(0, 1).map(({ reference }) => spaceGrid(reference, free)),
      ...(nodes.length ? [isShare ? lineGrid(free('progress'), '', nodes) : lineGrid(free('t'), 's', nodes)] : []),
      ...parameters.map((each, d) => lineGrid(each.name, inSI(each.unit), this.sampling.nodes[d])),
    ]
    this.ones = this.grids.map((grid) => nodal(new Float64Array(nodeCount(grid)).fill(1)))
  }

  output(output: VademecumOutput): SeparatedField[] {
    const { name, unit, axis, at, data, verdicts } = output
    if (isHistory(output))
      return this.reduced(name, unit, data, (mode) => [{ time: this.time.resample(at.mean, mode) }])
    return Array.from(data.mean).flatMap((_, entry) => {
      const own = axis === 'none' ? name : `${name}${entry + 1}`
      if (verdicts)
        return [this.tabulated(own, (point) => verdicts[siteAt(this.vademecum, point) * data.mean.length + entry])]
      return this.reduced(own, unit, data, (mode) => [{ size: mode[entry] }])
    })
  }

  /** A scalar field for each component, and for each mode shape. */
  field(field: VademecumField, name: string, array: ReducedArray): SeparatedField[] {
    const { components, unit, axis, at, perElement: onCells = false } = field
    const frames = at.mean.length
    const space = (values: Float64Array): Attribute => ({ values, components: 1, onCells })
    return components.flatMap((component, c) => {
      const byFrame = (mode: Float64Array): Matrix => {
        const values = everyNth(mode, c, components.length)
        return matrix(frames, values.length / frames, values)
      }
      if (!isHistory(field))
        return Array.from(at.mean).flatMap((_, frame) =>
          this.reduced(`${name}${axis === 'none' ? '' : frame + 1}_${component}`, unit, array, (mode) => [
            { space: space(row(byFrame(mode), frame)) },
          ]),
        )
      return this.reduced(`${name}_${component}`, unit, array, (mode) => {
        const { values, left, right } = svd(byFrame(mode))
        return Array.from(
          values.filter((value) => value > NEGLIGIBLE * values[0]),
          (value, s) => ({
            space: space(row(right, s).map((entry) => value * entry)),
            time: this.time.resample(at.mean, row(left, s)),
          }),
        )
      })
    })
  }

  /** Where the nodes stand, if that depends on the parameters. */
  position({ reference, geometry }: VademecumMesh): SeparatedField[] {
    const axes = reference.kind === 'beam' ? ['x'] : ['x', 'y']
    return (geometry.forms.length ? axes : []).flatMap((axis, c) =>
      this.reduced(`position_${axis}`, 'm', geometry, (mode) => {
        const mesh = withGeometry(reference, mode)
        return [{ space: nodal(everyNth(mesh.kind === 'beam' ? mesh.x : mesh.coordinates, c, axes.length)) }]
      }),
    )
  }

  /** Any function of one or two parameters, exact at the nodes. */
  tabulated(name: string, value: (point: number[]) => number): SeparatedField {
    const [first, second, third] = this.sampling.nodes
    if (third)
      refuse(
        [],
        `PXDMF cannot hold "${name}" over more than two parameters, and the answers would mislead without it. Export another format, or narrow the ranges to leave out the flagged regions.`,
      )
    const lines = second
      ? Array.from(second, (y, j) => [first.map((x) => value([x, y])), second.map((_, i) => Number(i === j))])
      : [[first.map((x) => value([x]))]]
    const modes = lines.filter(([line], j) => !j || maxAbs(line)).map((functions) => this.mode({}, functions))
    return { name, unit: '', modes }
  }

  /** One field, or one for each branch. `shapesOf` separates the mean or a mode over space and time. */
  private reduced(
    name: string,
    unit: string,
    { mean, modes, forms }: ReducedArray,
    shapesOf: (mode: Float64Array) => Shape[],
  ): SeparatedField[] {
    const constant = shapesOf(mean).map((shape) => this.mode(shape))
    const terms = forms.map((form, k) => {
      const functions = this.sampling.functionsOf(form)
      return shapesOf(modes.subarray(k * mean.length, (k + 1) * mean.length)).flatMap((shape) =>
        functions[0].map((_, term) =>
          this.mode(
            shape,
            functions.map((each) => each[term]),
          ),
        ),
      )
    })
    const on = (branch?: number): Attribute[][] => {
      const all = constant.concat(terms.filter((_, k) => (forms[k].branch ?? branch) === branch).flat())
      return all.length ? all : [this.mode({ size: 0 })]
    }
    if (forms.every(({ branch }) => branch === undefined)) return [{ name, unit, modes: on() }]
    return (this.vademecum.atlas?.branches ?? []).map((_, b) => ({
      name: `${name}_branch${b + 1}`,
      unit,
      modes: on(b),
    }))
  }

  private mode({ space, time, size = 1 }: Shape, functions: Float64Array[] = []): Attribute[] {
    const mode = [...this.ones]
    const first = mode.length - this.vademecum.parameters.length
    if (space) mode[0] = space
    if (time) mode[first - 1] = nodal(time)
    functions.forEach((values, d) => (mode[first + d] = nodal(values)))
    if (size !== 1) mode[first] = nodal(mode[first].values.map((value) => size * value))
    return mode
  }
}

function notesOf(
  { error, tolerance = Infinity, fixed, outputs, fields, atlas, warnings }: Vademecum,
  added: number,
): string[] {
  const share = (value: number): string =>
    Number.isFinite(value) ? `${Number((100 * value).toPrecision(2))} %` : 'unknown'
  return [
    `The vademecum's stated error was ${share(error)}. Interpolation between nodes adds about ${share(added)}.`,
    ...(error > tolerance ? ['The vademecum did not reach its tolerance.'] : []),
    ...fields.map((field) =>
      field.mesh
        ? `${field.name} lies on another mesh, and is left out.`
        : `The error of ${field.name} was ${share(field.error)}.`,
    ),
    ...(atlas?.regions.length ? ['The errors hold only where every flag_ field is 0.'] : []),
    ...(atlas?.branches.length ? ['The field branch says which of the _branch fields holds at a point.'] : []),
    ...(outputs.some(({ followed }) => followed)
      ? ['Modes are numbered by their shapes, so their frequencies cross.']
      : []),
    ...outputs.flatMap(({ name, readOff }) =>
      readOff
        ? `As a sum of products, ${name} errs by ${share(readOff.fittedError)}. Read it off ${readOff.history} instead.`
        : [],
    ),
    ...(fixed.length
      ? [`Held fixed: ${fixed.map((each) => `${each.name} = ${each.value} ${inSI(each.unit)}`.trim()).join(', ')}.`]
      : []),
    ...warnings,
  ]
}

export function separate(vademecum: Vademecum): Pxdmf {
  const { title, outputs, meshes, atlas } = vademecum
  const separator = new Separator(vademecum)
  const fields = [
    ...[...new Set(atlas?.regions.map(({ kind }) => kind))].map((kind) =>
      separator.tabulated(`flag_${kind}`, (point) => Number(flagsAt(vademecum, point).includes(kind))),
    ),
    ...(atlas?.branches.length ? [separator.tabulated('branch', (point) => branchAt(vademecum, point) + 1)] : []),
    ...vademecum.fields
      .filter(({ mesh }) => mesh === 0)
      .flatMap((field) => [
        ...separator.field(field, field.name, field.data),
        ...(field.imaginary ? separator.field(field, `${field.name}Imaginary`, field.imaginary) : []),
      ]),
    ...meshes.slice(0, 1).flatMap((mesh) => separator.position(mesh)),
    ...outputs.flatMap((output) => separator.output(output)),
  ]
  // Attributes of one name would be read as one field.
  const taken = new Set<string>()
  for (const field of fields) {
    while (taken.has(field.name)) field.name += '_'
    taken.add(field.name)
  }
  return { title, notes: notesOf(vademecum, separator.sampling.error), grids: separator.grids, fields }
}
