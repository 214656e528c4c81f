import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  LinearSRGBColorSpace,
  LineSegments,
  Scene,
  Vector3,
  WebGLRenderer,
} from 'three'
import type { Mesh } from '../../../core/common/mesh'
import type { Range } from '../../results/motion'
import { Centreline } from '../beam/centreline'
import type { Figure, Vector } from '../figure'
import { Body, type Layers } from './body'
import { Glyphs } from './glyphs'
import { Materials, type Palette } from './materials'
import { Rig } from './rig'

const plain: Layers = { ghost: false, ghostFaces: false, meshLines: false }

/** In milliseconds. */
const settlingTime = 700

function drawsInSoftware(context: WebGL2RenderingContext): boolean {
  const info = context.getExtension('WEBGL_debug_renderer_info')
  return /swiftshader|llvmpipe|basic render/i.test(
    context.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER),
  )
}

/** All that knows Three.js. It draws only after a change, and at most once in a frame. */
export class Stage {
  readonly rig: Rig
  private readonly renderer: WebGLRenderer
  private readonly scene = new Scene()
  private readonly materials = new Materials()
  private readonly glyphs = new Glyphs(this.materials)
  private readonly orbits = new LineSegments(new BufferGeometry(), this.materials.orbit)
  private bodies: Body[] = []
  private fixtures: Body[] = []
  private subject?: { figure: Figure; mesh: Mesh }
  private layers = plain
  private request = 0
  /** Without a graphics card, a large body is drawn roughly while one frame follows another, and finely once it rests. */
  private readonly inSoftware: boolean
  private settling?: ReturnType<typeof setTimeout>

  constructor(
    context: WebGL2RenderingContext,
    private readonly drawn: () => void,
  ) {
    const canvas = context.canvas as HTMLCanvasElement
    this.renderer = new WebGLRenderer({ canvas, context })
    this.inSoftware = drawsInSoftware(context)
    this.renderer.outputColorSpace = LinearSRGBColorSpace
    this.renderer.sortObjects = false
    this.rig = new Rig(canvas, () => this.invalidate())
    this.orbits.frustumCulled = false
    this.scene.add(this.glyphs.group, this.orbits)
    canvas.addEventListener('webglcontextrestored', () => this.invalidate())
  }

  resize(width: number, height: number): void {
    this.renderer.setDrawingBufferSize(width, height, devicePixelRatio)
    this.rig.resize(width, height)
    this.draw()
  }

  setFigure(figure: Figure, mesh: Mesh, moving: boolean): void {
    this.subject = { figure, mesh }
    const { surfaces } = figure
    if (surfaces.length === this.bodies.length && this.bodies.every((body, i) => body.fits(surfaces[i]))) {
      this.bodies.forEach((body, i) => body.show(surfaces[i]))
    } else {
      for (const body of this.bodies) body.dispose()
      this.bodies = surfaces.map((surface) => new Body(surface, this.materials))
      this.scene.add(...this.bodies.map(({ group }) => group))
    }
    for (const fixture of this.fixtures) fixture.dispose()
    this.fixtures = (figure.fixtures ?? []).map((surface) => new Body(surface, this.materials, this.materials.metal))
    for (const { group } of this.fixtures) this.scene.add(group)
    this.glyphs.build(mesh.kind === 'beam' ? mesh : undefined, moving)
  }

  /** What `fit` frames: the body and its symbols, with room to move by `swing` along each axis. */
  setRoom(swing: Vector): void {
    if (!this.subject) return
    const { low, high } = this.subject.figure.bounds
    const box = new Box3(new Vector3(...low), new Vector3(...high)).expandByVector(new Vector3(...swing))
    this.rig.setSubject(box.expandByObject(this.glyphs.group))
  }

  deform(displacement: Float64Array, scale: number): void {
    if (!this.subject) return
    const { figure, mesh } = this.subject
    figure.deform(displacement, scale)
    for (const body of this.bodies) body.upload('positions')
    if (mesh.kind === 'beam') {
      for (const body of this.bodies) body.upload('normals')
      this.glyphs.follow(new Centreline(mesh.x, displacement, scale))
    }
    this.invalidate()
  }

  paint(values: Float64Array | undefined, range: Range | undefined): void {
    if (values) this.subject?.figure.paint(values)
    for (const body of this.bodies) body.upload('values')
    this.materials.setRange(range)
    this.invalidate()
  }

  /** Pairs of points. */
  setOrbits(segments: Float32Array): void {
    const buffer = this.orbits.geometry.getAttribute('position') as BufferAttribute | undefined
    if (buffer?.array.length === segments.length) {
      buffer.set(segments).needsUpdate = true
    } else {
      this.orbits.geometry.dispose()
      this.orbits.geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(segments, 3))
    }
    this.invalidate()
  }

  setLayers(layers: Layers & { symbols: boolean }): void {
    this.layers = layers
    this.glyphs.group.visible = layers.symbols
    this.invalidate()
  }

  setColours(palette: Palette, steps: readonly string[]): void {
    this.renderer.setClearColor(palette.background)
    this.materials.setPalette(palette)
    this.materials.setSteps(steps)
    this.invalidate()
  }

  /** The picture is drawn afresh, since the browser discards it once shown. */
  copyTo(context: OffscreenCanvasRenderingContext2D, pixelRatio: number): void {
    const { canvas } = context
    this.renderer.setPixelRatio(pixelRatio)
    this.draw()
    context.drawImage(this.renderer.domElement, 0, 0, canvas.width, canvas.height)
    this.renderer.setPixelRatio(devicePixelRatio)
    this.draw()
  }

  dispose(): void {
    this.cancelDrawing()
    for (const part of [...this.bodies, ...this.fixtures, this.glyphs, this.orbits.geometry, this.materials, this.rig])
      part.dispose()
    this.renderer.dispose()
    this.renderer.forceContextLoss()
  }

  private invalidate(): void {
    this.request ||= requestAnimationFrame(() => {
      const hurried = this.inSoftware && this.settling !== undefined
      this.draw(hurried)
      if (!this.inSoftware || !this.bodies.some((body) => body.hasDraft)) return
      this.settling = setTimeout(() => (hurried ? this.draw() : (this.settling = undefined)), settlingTime)
    })
  }

  private draw(hurried = false): void {
    this.cancelDrawing()
    for (const body of this.bodies) body.prepare(this.layers, this.rig.axes()[2], hurried)
    for (const fixture of this.fixtures) fixture.prepare(plain, this.rig.axes()[2], false)
    this.renderer.render(this.scene, this.rig.camera)
    this.drawn()
  }

  private cancelDrawing(): void {
    cancelAnimationFrame(this.request)
    clearTimeout(this.settling)
    this.request = 0
    this.settling = undefined
  }
}
