import { applyHooke, type Solid } from '../material'
import { ElementCursor } from './cursor'
import { type Loading } from './loads'
import { sidePoints } from './spatial'

function add(forces: Float64Array, nodes: ArrayLike<number>, shape: ArrayLike<number>, fx: number, fy: number): void {
  for (let a = 0; a < shape.length; a++) {
    forces[2 * nodes[a]] += shape[a] * fx
    forces[2 * nodes[a] + 1] += shape[a] * fy
  }
}

/** The nodal forces of all loads but the temperature, as x and y for each node. */
export function appliedForces(solid: Solid, loading: Loading): Float64Array {
  const forces = new Float64Array(2 * solid.mesh.nodeCount)
  loading.tractions.forEach((tractions, side) => {
    for (const { at, normal, area, shape } of sidePoints(solid, side))
      for (const tractionAt of tractions) {
        const traction = tractionAt(at, normal)
        add(forces, side.nodes, shape, traction[0] * area, traction[1] * area)
      }
  })
  for (const { location, force } of loading.pointForces) add(forces, location.nodes, location.weights, ...force)
  if (loading.spinSquared || loading.gravity.some(Boolean)) addBodyForces(solid, loading, forces)
  return forces
}

function addBodyForces(solid: Solid, { gravity: [gx, gy], spinSquared }: Loading, forces: Float64Array): void {
  const spinAlongY = solid.plane === 'axisymmetric' ? 0 : spinSquared
  const cursor = new ElementCursor(solid)
  for (const { index, firstElement, endElement } of solid.mesh.bodies) {
    const { density = 0 } = solid.materials[index]
    for (let element = firstElement; element < endElement; element++) {
      cursor.enter(element)
      for (const sample of cursor.reference.fullRule) {
        cursor.moveTo(sample)
        const mass = density * cursor.volume
        add(
          forces,
          cursor.nodes,
          sample.values,
          mass * (gx + spinSquared * cursor.x),
          mass * (gy + spinAlongY * cursor.y),
        )
      }
    }
  }
}

/** Adds the forces that would give the thermal strains. They are in balance by themselves. */
export function addThermalForces(solid: Solid, { warming }: Loading, forces: Float64Array): void {
  if (!warming.size) return
  const [cursor, stress] = [new ElementCursor(solid), new Float64Array(4)]
  for (const [{ index, firstElement, endElement }, change] of warming) {
    const { beta = 0 } = solid.materials[index]
    for (let element = firstElement; element < endElement; element++) {
      cursor.enter(element)
      for (const sample of cursor.stiffnessRule) {
        cursor.moveTo(sample)
        stress[0] = stress[1] = stress[3] = beta * change(cursor.x, cursor.y)
        cursor.addForces(stress, forces)
      }
    }
  }
}

/**
 * K·u, from the strains of all elements or of those marked in `only`. Unlike the matrix, whose entries are rounded,
 * it gives a slender body no forces for moving rigidly.
 */
export function internalForces(solid: Solid, displacement: Float64Array, only?: Uint8Array): Float64Array {
  const forces = new Float64Array(displacement.length)
  const [cursor, strain, stress] = [new ElementCursor(solid), new Float64Array(4), new Float64Array(4)]
  for (const { index, firstElement, endElement } of solid.mesh.bodies) {
    for (let element = firstElement; element < endElement; element++) {
      if (only && !only[element]) continue
      cursor.enter(element)
      for (const sample of cursor.stiffnessRule) {
        cursor.moveTo(sample)
        cursor.strain(displacement, strain)
        applyHooke(solid.materials[index], solid.plane, strain, 0, stress)
        cursor.addForces(stress, forces)
      }
    }
  }
  return forces
}
