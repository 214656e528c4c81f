import { BufferAttribute, BufferGeometry, DynamicDrawUsage, Group, LineSegments, Mesh, type Object3D } from 'three'
import { placed, type Placement, type Surface, type Vector } from '../figure'
import type { Materials } from './materials'

export interface Layers {
  ghost: boolean
  /** A filled ghost would veil the contours of a plane body, so that keeps its edges alone. */
  ghostFaces: boolean
  meshLines: boolean
}

const arrays = ['positions', 'normals', 'values', 'rest', 'triangles', 'draft', 'edges', 'meshLines'] as const
type ArrayName = (typeof arrays)[number]

/** A surface on the graphics card. Its buffers outlive any surface of the same sizes. */
export class Body {
  readonly group = new Group()
  private readonly buffers: Record<ArrayName, BufferAttribute>
  private readonly geometries: BufferGeometry[] = []
  private placements: readonly Placement[] = []

  constructor(surface: Surface, materials: Materials, face = materials.body) {
    const moving = (array: Float32Array, size: number): BufferAttribute =>
      new BufferAttribute(array, size).setUsage(DynamicDrawUsage)
    this.buffers = {
      positions: moving(surface.positions, 3),
      normals: moving(surface.normals, 3),
      values: moving(surface.values, 1),
      rest: new BufferAttribute(surface.rest, 3),
      triangles: new BufferAttribute(surface.triangles, 1),
      draft: new BufferAttribute(surface.draft, 1),
      edges: new BufferAttribute(surface.edges, 1),
      meshLines: new BufferAttribute(surface.meshLines, 1),
    }
    const parts = {
      faces: new Mesh(this.geometry('positions', 'triangles'), face),
      draft: new Mesh(this.geometry('positions', 'draft'), face),
      edges: new LineSegments(this.geometry('positions', 'edges'), materials.edge),
      meshLines: new LineSegments(this.geometry('positions', 'meshLines'), materials.meshLine),
      ghost: new LineSegments(this.geometry('rest', 'edges'), materials.ghostEdge),
      ghostFaces: new Mesh(this.geometry('rest', 'triangles'), materials.ghost),
    }
    surface.placements.forEach(() => this.addCopy(parts))
    this.show(surface)
  }

  get hasDraft(): boolean {
    return this.buffers.draft.count > 0
  }

  fits(surface: Surface): boolean {
    const sameSizes = arrays.every((name) => this.buffers[name].array.length === surface[name].length)
    return sameSizes && surface.placements.length === this.group.children.length
  }

  show(surface: Surface): void {
    for (const name of arrays) {
      if (this.buffers[name].array === surface[name]) continue
      this.buffers[name].array = surface[name]
      this.upload(name)
    }
    this.placements = surface.placements
    surface.placements.forEach(({ turn, shift }, i) => {
      this.group.children[i].rotation.y = turn
      this.group.children[i].position.z = shift
    })
  }

  upload(...names: ArrayName[]): void {
    for (const name of names) this.buffers[name].needsUpdate = true
  }

  /** Leaves out the layers that are off, and the ends that face away: half of a large body's triangles. */
  prepare(layers: Layers, towardsViewer: Vector, hurried: boolean): void {
    const rough = hurried && this.hasDraft
    this.placements.forEach(({ turn, facing = 0 }, i) => {
      const seen = facing * placed(towardsViewer, { turn: -turn, shift: 0 })[2] >= 0
      const fine = seen && !rough
      const visible = { ...layers, faces: fine, draft: seen && rough, edges: true, meshLines: fine && layers.meshLines }
      for (const part of this.group.children[i].children) part.visible = visible[part.name as keyof typeof visible]
    })
  }

  dispose(): void {
    this.group.removeFromParent()
    for (const geometry of this.geometries) geometry.dispose()
  }

  private geometry(position: ArrayName, index: ArrayName): BufferGeometry {
    const geometry = new BufferGeometry().setIndex(this.buffers[index]).setAttribute('position', this.buffers[position])
    geometry.setAttribute('normal', this.buffers.normals).setAttribute('value', this.buffers.values)
    this.geometries.push(geometry)
    return geometry
  }

  private addCopy(parts: Record<string, Object3D>): void {
    const copies = Object.entries(parts).map(([name, part]) =>
      Object.assign(part.clone(), { name, frustumCulled: false }),
    )
    this.group.add(new Group().add(...copies))
  }
}
