import type { Files } from '../model'
import type { Layout } from './layout'
import type { Solid } from './material'
import type { SolidMesh } from './mesh/join'

const outlines = new WeakMap<Files, MeshMemory>()

/** Builds a mesh only when the bodies have changed. */
export class MeshMemory {
  private last?: { key: string; mesh: SolidMesh }

  /** The window prepares the model anew after each edit, with the same files, and most edits leave the bodies alone. */
  static ofOutlines(files: Files): MeshMemory {
    const memory = outlines.get(files) ?? new MeshMemory()
    outlines.set(files, memory)
    return memory
  }

  recall(layout: Layout, build: () => SolidMesh, meshedAt?: Float64Array): Solid {
    const key = JSON.stringify([layout.plane, layout.names, layout.shapes, layout.points, meshedAt?.join()])
    if (this.last?.key !== key) this.last = { key, mesh: build() }
    return { ...layout, mesh: this.last.mesh }
  }
}
