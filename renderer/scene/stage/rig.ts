import { Box3, OrthographicCamera, Vector3 } from 'three'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import { longestSide, type Box, type Vector } from '../figure'
import { marginsOf } from '../margins'
import type { Sight } from '../pick'

export interface Pose {
  position: Vector
  target: Vector
  zoom: number
  framing: boolean
}

export interface Shot {
  /** From the model to the camera. */
  direction: Vector
  /** The middle of the picture, and its width and height in the model's units. Without it, the whole model is framed. */
  closeUp?: { target: Vector; span: [number, number] }
}

/** An orthographic camera, so that lengths compare across the picture. Its zoom is pixels per unit of length. */
export class Rig {
  readonly camera = new OrthographicCamera()
  private readonly controls: OrbitControls
  private readonly subject = new Box3(new Vector3(-1, -1, -1), new Vector3(1, 1, 1))
  private width = 1
  private height = 1
  /** Until the analyst takes the camera, it keeps the subject in the frame. */
  private framing = true

  constructor(
    canvas: HTMLCanvasElement | undefined,
    private readonly changed: () => void,
  ) {
    this.camera.position.z = 1
    this.controls = new OrbitControls(this.camera, canvas)
    this.controls.zoomToCursor = true
    this.controls.addEventListener('change', () => {
      this.framing = false
      changed()
    })
  }

  resize(width: number, height: number): void {
    Object.assign(this, { width, height })
    const margin = marginsOf({ width, height })
    const [x, y] = [(margin.right - margin.left) / 2, (margin.top - margin.bottom) / 2]
    Object.assign(this.camera, { left: -width / 2, right: width / 2, top: height / 2, bottom: -height / 2 })
    this.camera.setViewOffset(width, height, x, -y, width, height)
    if (this.framing) this.fit()
  }

  setSubject(subject: Box3): void {
    this.subject.copy(subject)
  }

  fit(direction: Vector = this.axis(2).toArray()): void {
    const { camera, controls, subject } = this
    const size = subject.getSize(new Vector3())
    subject.getCenter(controls.target)
    camera.position
      .set(...direction)
      .setLength(4 * size.length())
      .add(controls.target)
    camera.near = 0
    camera.far = 8 * size.length()
    controls.minZoom = 0
    controls.maxZoom = Infinity
    controls.update()
    const span = ({ x, y, z }: Vector3): number => size.dot(new Vector3(Math.abs(x), Math.abs(y), Math.abs(z)))
    const margin = marginsOf({ width: this.width, height: this.height })
    const across = Math.max(this.width - margin.left - margin.right, 40) / span(this.axis(0))
    const upright = Math.max(this.height - margin.top - margin.bottom, 40) / span(this.axis(1))
    camera.zoom = Math.min(across, upright)
    controls.minZoom = camera.zoom / 50
    controls.maxZoom = camera.zoom * 5000
    camera.updateProjectionMatrix()
    this.framing = true
    this.changed()
  }

  /** Looks from the front at a small part, which then takes up half of the picture. */
  closeIn(box: Box): void {
    const target = new Vector3(...box.low).lerp(new Vector3(...box.high), 0.5)
    const position = target.clone().setZ(4 * this.subject.getSize(new Vector3()).length())
    const zoom = Math.min(this.width, this.height) / (2 * longestSide(box))
    this.resume({ position: position.toArray(), target: target.toArray(), zoom, framing: false })
    this.changed()
  }

  /** By steps of the arrow keys, rightwards and upwards. */
  nudge(x: number, y: number, pan: boolean): void {
    if (pan) return this.controls.pan(30 * x, -30 * y)
    this.controls.rotateLeft((x * Math.PI) / 18)
    this.controls.rotateUp((-y * Math.PI) / 18)
  }

  zoomBy(factor: number): void {
    this.controls.dollyIn(1 / factor)
  }

  toScreen(point: Vector): [x: number, y: number] {
    const { x, y } = new Vector3(...point).project(this.camera)
    return [((1 + x) * this.width) / 2, ((1 - y) * this.height) / 2]
  }

  sightAt(x: number, y: number): Sight {
    const [right, up, back] = [0, 1, 2].map((i) => this.axis(i))
    const origin = new Vector3((2 * x) / this.width - 1, 1 - (2 * y) / this.height, 0).unproject(this.camera)
    return { origin: origin.toArray(), right: right.toArray(), up: up.toArray(), forward: back.negate().toArray() }
  }

  /** Rightwards, upwards and towards the viewer. */
  axes(): Vector[] {
    return [0, 1, 2].map((i) => this.axis(i).toArray())
  }

  pose(): Pose {
    const { camera, controls, framing } = this
    return { position: camera.position.toArray(), target: controls.target.toArray(), zoom: camera.zoom, framing }
  }

  /** What is in the picture, in terms that hold at any size of it. */
  shot(): Shot {
    const { position, target, zoom, framing } = this.pose()
    const direction = new Vector3(...position)
      .sub(new Vector3(...target))
      .normalize()
      .toArray()
    return { direction, closeUp: framing ? undefined : { target, span: [this.width / zoom, this.height / zoom] } }
  }

  take({ direction, closeUp }: Shot): void {
    this.fit(direction)
    if (!closeUp) return
    const { target, span } = closeUp
    const position = this.camera.position
      .clone()
      .sub(this.controls.target)
      .add(new Vector3(...target))
      .toArray()
    this.resume({ position, target, zoom: Math.min(this.width / span[0], this.height / span[1]), framing: false })
  }

  /** Takes up a pose again, or at least its direction where it was just framing its subject. */
  resume({ position, target, zoom, framing }: Pose = this.pose()): void {
    this.fit(new Vector3(...position).sub(new Vector3(...target)).toArray())
    if (framing) return
    this.camera.position.set(...position)
    this.controls.target.set(...target)
    this.camera.zoom = zoom
    this.camera.updateProjectionMatrix()
    this.controls.update()
    this.framing = false
  }

  dispose(): void {
    this.controls.dispose()
  }

  private axis(index: number): Vector3 {
    this.camera.updateMatrixWorld()
    return new Vector3().setFromMatrixColumn(this.camera.matrixWorld, index)
  }
}
