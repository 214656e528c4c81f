import type { Mesh } from '../../common/mesh'
import { refuse } from '../../common/problems'
import { quote } from '../../expr/display'
import { expectedNodes } from '../solid/footprint'
import type { Files } from '../model'
import { bodyPath, meshLayout, outlineLayout, type Layout } from '../solid/layout'
import { MeshMemory } from '../solid/memory'
import { previewOf } from '../solid/preview'
import { evaluateShape } from '../solid/shape'
import { valueAt, type Description, type Laws } from './laws'
import { Section } from './section'
import { ambientOf } from './setup'

/** The bodies of a thermal model, meshed only when their shapes change. */
export class Bodies {
  private readonly meshes = new MeshMemory()

  constructor(
    private readonly description: Description,
    private readonly files: Files,
  ) {}

  outline(parameters: Float64Array): Mesh {
    return previewOf(this.layout(parameters), this.files)
  }

  expectedNodes(parameters: Float64Array): number {
    return expectedNodes(this.layout(parameters), this.files)
  }

  /** Without `meshed` it has the bodies' outlines alone, which is enough to check names and places. */
  section(laws: Laws, parameters: Float64Array, meshed: boolean): Section {
    const layout = this.layout(parameters)
    const solid = meshed
      ? this.meshes.recall(layout, () => meshLayout(layout, this.files))
      : MeshMemory.ofOutlines(this.files).recall(layout, () => outlineLayout(layout, this.files))
    const contacts = (this.description.bodies ?? []).map(({ resistance }, k) => {
      const { initial, conductivity } = laws.matters[k]
      const T = initial ? valueAt(initial, parameters, 0) : ambientOf(laws, parameters)
      const typical = Math.abs(valueAt(conductivity, parameters, T)) || 1
      return { resistance: resistance?.value(parameters) ?? 0, conductivity: typical }
    })
    if (contacts[0].resistance)
      refuse(
        [...bodyPath(0), 'resistance'],
        'No body is listed before this one. Give the resistance to the later of the two.',
      )
    return new Section(solid, contacts)
  }

  private layout(parameters: Float64Array): Layout {
    const { bodies = [], plane } = this.description
    const names = bodies.map(({ name }) => name)
    const twice = names.findIndex((name, k) => names.indexOf(name) < k)
    if (twice >= 0) refuse([...bodyPath(twice), 'name'], `Two bodies are named ${quote(names[twice])}. Rename one.`)
    const shapes = bodies.map((body) => evaluateShape(body, (formula) => formula.value(parameters)))
    return {
      plane: plane === 'axisymmetric' ? plane : 'strain',
      thickness: 1,
      materials: [],
      points: [],
      names,
      shapes,
    }
  }
}
