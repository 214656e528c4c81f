import { Box3, BufferAttribute, BufferGeometry, LineSegments, Scene, Vector3 } from 'three'
import type { Mesh } from '../../../core/common/mesh'
import type { Range } from '../../results/motion'
import { Centreline } from '../beam/centreline'
import type { Figure, Vector } from '../figure'
import { Body, type Layers } from './body'
import { Glyphs } from './glyphs'
import { Materials, type Palette } from './materials'
import { Rig } from './rig'

const plain: Layers = { ghost: false, ghostFaces: false, meshLines: false }

/** The things of the 3D view and its camera. It needs no canvas, so a report can draw it too. */
export class Scenery {
  readonly rig: Rig
  readonly scene = new Scene()
  readonly materials = new Materials()
  protected readonly glyphs = new Glyphs(this.materials)
  protected readonly orbits = new LineSegments(new BufferGeometry(), this.materials.orbit)
  protected bodies: Body[] = []
  protected fixtures: Body[] = []
  private subject?: { figure: Figure; mesh: Mesh }
  private layers = plain

  constructor(canvas?: HTMLCanvasElement) {
    this.rig = new Rig(canvas, () => this.invalidate())
    this.orbits.frustumCulled = false
    this.scene.add(this.glyphs.group, this.orbits)
  }

  resize(width: number, height: number): void {
    this.rig.resize(width, height)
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
    this.materials.setPalette(palette)
    this.materials.setSteps(steps)
    this.invalidate()
  }

  /** Hides what the camera cannot see, and the layers that are off. */
  prepare(hurried = false): void {
    for (const body of this.bodies) body.prepare(this.layers, this.rig.axes()[2], hurried)
    for (const fixture of this.fixtures) fixture.prepare(plain, this.rig.axes()[2], false)
  }

  /** With no frames to wait for, the work is done as soon as the change that asks for it is complete. */
  beforeDrawing(work: () => void): void {
    queueMicrotask(work)
  }

  /** It is called after each change. */
  protected invalidate(): void {}
}
