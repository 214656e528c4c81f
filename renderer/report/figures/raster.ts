import { Color, LineSegments, Matrix3, Matrix4, Mesh, ShaderMaterial, Vector3, type LineBasicMaterial } from 'three'
import type { Pixels } from '../../results/png'
import type { Size } from '../../results/size'
import type { Scenery } from '../../scene/stage/scenery'

/** Samples along each pixel of the figure. Two by two are then averaged, which leaves about 200 to the inch. */
const SAMPLES = 4
/** In samples: half the width of a line, and how far it is lifted towards the viewer. */
const LINE_REACH = 1
const LINE_LIFT = 6

type Part = Mesh<Mesh['geometry'], ShaderMaterial> | LineSegments<Mesh['geometry'], LineBasicMaterial | ShaderMaterial>
type Ink = [red: number, green: number, blue: number, opacity: number]

const bytesOf = ({ r, g, b }: Color): [number, number, number] => [255 * r, 255 * g, 255 * b]

/** A depth buffer that draws the scenery as the shaders of `scene/stage/materials.ts` do. */
class Raster {
  readonly colours: Uint8ClampedArray
  private readonly depths: Float32Array
  /** Lines cross and abut, and a sample takes each set of them once. */
  private readonly inked: Uint16Array
  private pass = 0

  constructor(
    readonly width: number,
    readonly height: number,
    private readonly camera: Scenery['rig']['camera'],
  ) {
    this.colours = new Uint8ClampedArray(3 * width * height).fill(255)
    this.depths = new Float32Array(width * height).fill(-Infinity)
    this.inked = new Uint16Array(width * height)
  }

  draw(part: Part): void {
    const view = new Matrix4().multiplyMatrices(this.camera.matrixWorldInverse, part.matrixWorld)
    const { position } = part.geometry.attributes
    if (!position) return
    const points = new Float64Array(3 * position.count)
    const point = new Vector3()
    for (let i = 0; i < position.count; i++) {
      const depth = point.fromBufferAttribute(position, i).applyMatrix4(view).z + this.camera.far / 2
      point.applyMatrix4(this.camera.projectionMatrix)
      points[3 * i] = ((1 + point.x) * this.width) / 2
      points[3 * i + 1] = ((1 - point.y) * this.height) / 2
      points[3 * i + 2] = depth * this.camera.zoom * SAMPLES
    }
    const indices = part.geometry.index?.array ?? Uint32Array.from({ length: position.count }, (_, i) => i)
    this.pass++
    if (part instanceof Mesh) this.faces(part, points, indices, new Matrix3().getNormalMatrix(view))
    else this.lines(part, points, indices)
  }

  private faces(
    { geometry, material }: Mesh<Mesh['geometry'], ShaderMaterial>,
    p: Float64Array,
    indices: ArrayLike<number>,
    turn: Matrix3,
  ): void {
    const { width, height, colours, depths } = this
    const { normal, value } = geometry.attributes
    const { steps, range, coloured, colour, opacity } = material.uniforms
    const ramp: Uint8Array | undefined = coloured.value ? steps.value.image.data : undefined
    const [base, alpha, bands] = [
      ramp ?? Uint8Array.from(bytesOf(colour.value)),
      opacity.value,
      (ramp?.length ?? 4) / 4,
    ]
    const direction = new Vector3()
    const light = Float32Array.from({ length: normal.count }, (_, i) => {
      const { x, y, z } = direction.fromBufferAttribute(normal, i).applyNormalMatrix(turn)
      return 0.56 + 0.47 * Math.max((z < 0 ? -1 : 1) * (-0.15 * x + 0.33 * y + 0.932 * z), 0)
    })
    const band = light.map((_, i) => (ramp ? (value.getX(i) - range.value.x) * range.value.y * bands : 0))
    for (let t = 0; t < indices.length; t += 3) {
      const [a, b, c] = [indices[t], indices[t + 1], indices[t + 2]]
      const [x0, y0] = [p[3 * a], p[3 * a + 1]]
      const [x1, y1, x2, y2] = [p[3 * b] - x0, p[3 * b + 1] - y0, p[3 * c] - x0, p[3 * c + 1] - y0]
      const area = x1 * y2 - x2 * y1
      if (!area) continue
      const [left, right] = [
        Math.max(Math.ceil(x0 + Math.min(0, x1, x2)), 0),
        Math.min(x0 + Math.max(0, x1, x2), width - 1),
      ]
      const [top, bottom] = [
        Math.max(Math.ceil(y0 + Math.min(0, y1, y2)), 0),
        Math.min(y0 + Math.max(0, y1, y2), height - 1),
      ]
      for (let y = top; y <= bottom; y++)
        for (let x = left, entered = false; x <= right; x++) {
          const u = ((x - x0) * y2 - (y - y0) * x2) / area
          const v = ((y - y0) * x1 - (x - x0) * y1) / area
          const w = 1 - u - v
          if (u < -1e-9 || v < -1e-9 || w < -1e-9) {
            if (entered) break
            continue
          }
          entered = true
          const at = y * width + x
          const depth = w * p[3 * a + 2] + u * p[3 * b + 2] + v * p[3 * c + 2]
          if (depth - (alpha < 1 ? LINE_LIFT : 0) <= depths[at]) continue
          if (alpha === 1) depths[at] = depth
          const step = 4 * Math.min(Math.max(Math.floor(w * band[a] + u * band[b] + v * band[c]) || 0, 0), bands - 1)
          const lit = w * light[a] + u * light[b] + v * light[c]
          for (let k = 0; k < 3; k++) colours[3 * at + k] += alpha * (lit * base[step + k] - colours[3 * at + k])
        }
    }
  }

  private lines(part: Exclude<Part, Mesh>, p: Float64Array, indices: ArrayLike<number>): void {
    const { width, height, colours, depths, inked, pass } = this
    const inkAt = lineInk(part)
    for (let i = 0; i < indices.length; i += 2) {
      const [a, b] = [3 * indices[i], 3 * indices[i + 1]]
      const ink = inkAt(indices[i])
      const [run, rise] = [p[b] - p[a], p[b + 1] - p[a + 1]]
      const count = Math.ceil(Math.max(Math.abs(run), Math.abs(rise), 1))
      // At an absurd scale of deformation, the steps could not be counted.
      if (!(count < 1e12)) continue
      // In a close-up most of a line lies outside the picture.
      const [across, down] = [
        [-p[a] / run, (width - p[a]) / run],
        [-p[a + 1] / rise, (height - p[a + 1]) / rise],
      ]
      const from = Math.max(0, Math.min(...across), Math.min(...down))
      const to = Math.min(1, Math.max(...across), Math.max(...down))
      for (let step = Math.floor(from * count); step <= to * count; step++) {
        const share = step / count
        const [column, row] = [Math.round(p[a] + share * run), Math.round(p[a + 1] + share * rise)]
        const depth = p[a + 2] + share * (p[b + 2] - p[a + 2]) + LINE_LIFT
        for (let y = Math.max(row - LINE_REACH, 0); y <= Math.min(row + LINE_REACH, height - 1); y++)
          for (let x = Math.max(column - LINE_REACH, 0); x <= Math.min(column + LINE_REACH, width - 1); x++) {
            const at = y * width + x
            if (inked[at] === pass || depth < depths[at]) continue
            inked[at] = pass
            for (let k = 0; k < 3; k++) colours[3 * at + k] += ink[3] * (ink[k] - colours[3 * at + k])
          }
      }
    }
  }
}

/** Mesh lines are light over the dark end of the colour map, and dark over the rest. */
function lineInk({ material, geometry }: Exclude<Part, Mesh>): (vertex: number) => Ink {
  if (!(material instanceof ShaderMaterial)) return () => [...bytesOf(material.color), material.opacity]
  const { coloured, range } = material.uniforms
  return (vertex) =>
    coloured.value && (geometry.attributes.value.getX(vertex) - range.value.x) * range.value.y < 0.4
      ? [255, 255, 255, 0.3]
      : [0, 0, 0, 0.36]
}

/** The 3D view on white, without a graphics card. */
export function rasterised(scenery: Scenery, size: Size): Pixels {
  const { scene, rig } = scenery
  scenery.prepare()
  scene.updateMatrixWorld()
  rig.camera.updateMatrixWorld()
  const parts: Part[] = []
  scene.traverseVisible((part) => void ((part instanceof Mesh || part instanceof LineSegments) && parts.push(part)))
  const raster = new Raster(SAMPLES * size.width, SAMPLES * size.height, rig.camera)
  for (const part of parts.sort((a, b) => Number(a.material.transparent) - Number(b.material.transparent)))
    raster.draw(part)

  const { colours } = raster
  const [width, height, row] = [raster.width / 2, raster.height / 2, 3 * raster.width]
  const data = new Uint8ClampedArray(4 * width * height)
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      for (let k = 0, at = 2 * y * row + 6 * x; k < 3; k++, at++)
        data[4 * (y * width + x) + k] = (colours[at] + colours[at + 3] + colours[at + row] + colours[at + row + 3]) / 4
  return { width, height, data }
}
