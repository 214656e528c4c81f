import {
  BoxGeometry,
  CatmullRomCurve3,
  ConeGeometry,
  CylinderGeometry,
  Group,
  Mesh,
  SphereGeometry,
  TubeGeometry,
  Vector3,
  type BufferGeometry,
  type Material,
} from 'three'
import type { BeamMarker, BeamMesh } from '../../../core/common/mesh'
import type { Centreline } from '../beam/centreline'
import { reachAt, tubesOf } from '../beam/tubes'
import type { Materials } from './materials'

/** Where a symbol stands: the beam's half height and half width there, and the size of all symbols. */
interface Site {
  marker: BeamMarker
  y: number
  z: number
  size: number
  /** −1 or 1 at the left or right end, else 0. */
  end: number
  moving: boolean
}

const up = new Vector3(0, 1, 0)

function helix(): BufferGeometry {
  const coil = Array.from({ length: 49 }, (_, i) => {
    const angle = (i * Math.PI) / 4
    return new Vector3(Math.cos(angle), 0.6 + (i * 3.8) / 48, Math.sin(angle))
  })
  const curve = new CatmullRomCurve3([
    new Vector3(),
    new Vector3(0, 0.4),
    ...coil,
    new Vector3(0, 4.6),
    new Vector3(0, 5),
  ])
  return new TubeGeometry(curve, 140, 0.14, 6).scale(1, 0.2, 1)
}

/** The symbols of a beam's supports, links, loads and unbalances, scaled from a few shapes of unit size. */
export class Glyphs {
  readonly group = new Group()
  private readonly shapes = {
    box: new BoxGeometry(),
    cone: new ConeGeometry(0.5, 1, 20),
    rod: new CylinderGeometry(0.5, 0.5, 1, 10),
    ball: new SphereGeometry(0.5, 16, 10),
    spring: helix(),
  }
  private followers: ((centreline: Centreline) => void)[] = []

  constructor(private readonly materials: Materials) {}

  /** A marker gives its load at t = 0, which says nothing of its sign while `moving`. */
  build(mesh: BeamMesh | undefined, moving: boolean): void {
    this.group.clear()
    this.followers = []
    if (!mesh) return
    const tubes = tubesOf(mesh)
    const [first, last] = [mesh.x[0], mesh.x[mesh.x.length - 1]]
    const size = (last - first) / 30
    for (const marker of mesh.parts) {
      if ('shape' in marker || marker.role === 'disc' || marker.role === 'probe') continue
      const at = marker.sizes[0]
      const end = at - first < size / 100 ? -1 : last - at < size / 100 ? 1 : 0
      this[marker.role]({ marker, y: reachAt(tubes, at), z: reachAt(tubes, at, 'z'), size, end, moving })
    }
  }

  follow(centreline: Centreline): void {
    for (const follower of this.followers) follower(centreline)
  }

  dispose(): void {
    for (const shape of Object.values(this.shapes)) shape.dispose()
  }

  private clamped({ marker, y, z, size, end }: Site): void {
    const wall = this.part('box', [0.4 * size, 2 * y + 2 * size, 2 * z + 2 * size], 0)
    wall.position.x = 0.2 * size * end
    this.carry(marker, wall)
  }

  private pinned({ marker, y, size }: Site): void {
    this.carry(marker, this.part('cone', [1.2 * size, size, 1.2 * size], -y - size / 2), this.pad(size, -y - size))
  }

  private unbalance({ marker, y, size }: Site): void {
    const rod = this.part('rod', [size / 10, size, size / 10], y + size / 2)
    this.carry(marker, rod, this.part('ball', [size / 2, size / 2, size / 2], y + size, this.materials.load))
  }

  /** The spring's foot stays on the ground, so it stretches. */
  private link({ marker, y, size }: Site): void {
    const foot = new Vector3(marker.sizes[0], -y - 4.5 * size, 0)
    const spring = this.part('spring', [size / 3, 1, size / 3], 0)
    const pad = this.pad(size, foot.y)
    pad.position.x = foot.x
    spring.position.copy(foot)
    this.group.add(spring, pad)
    this.followers.push((centreline) => {
      const span = new Vector3(...centreline.centreAt(foot.x)).addScaledVector(up, -y).sub(foot)
      spring.scale.y = span.length()
      spring.quaternion.setFromUnitVectors(up, span.normalize())
    })
  }

  /** A load of no one direction has a head at each end. */
  private load({ marker, y, z, size, moving }: Site): void {
    const [, u = 0, v = 0] = marker.sizes
    const pulls = (u || v) >= 0
    const direction = u || v ? new Vector3(0, u, v).normalize().multiplyScalar(pulls ? 1 : -1) : up
    const start = Math.hypot(direction.y * y, direction.z * z)
    const { load } = this.materials
    const head = (sign: number): Mesh =>
      this.part('cone', [size / 2, 0.7 * sign * size, size / 2], start + size * (1.25 + 0.9 * sign), load)
    const arrow = new Group().add(this.part('rod', [size / 7, 2 * size, size / 7], start + 1.2 * size, load))
    arrow.add(...((u || v) && !moving ? [pulls ? 1 : -1] : [1, -1]).map(head))
    arrow.quaternion.setFromUnitVectors(up, direction)
    this.carry(marker, arrow)
  }

  private lineLoad(site: Site): void {
    this.load({ ...site, size: site.size / 2 })
  }

  /** It stands clear of the beam, since it acts on all of it. */
  private gravity(site: Site): void {
    this.load({ ...site, y: site.y + 3 * site.size, z: site.z + 3 * site.size, moving: false })
  }

  private foundation(site: Site): void {
    this.link({ ...site, size: 0.7 * site.size })
  }

  private pad(size: number, top: number): Mesh {
    return this.part('box', [1.6 * size, size / 6, 1.6 * size], top - size / 12)
  }

  private part(
    shape: keyof Glyphs['shapes'],
    scale: number[],
    y: number,
    material: Material = this.materials.metal,
  ): Mesh {
    const part = new Mesh(this.shapes[shape], material)
    part.scale.fromArray(scale)
    part.position.y = y
    return part
  }

  private carry(marker: BeamMarker, ...parts: (Mesh | Group)[]): void {
    const symbol = new Group().add(...parts)
    this.group.add(symbol)
    this.followers.push((centreline) => symbol.position.set(...centreline.centreAt(marker.sizes[0])))
  }
}
