import type { BodyMesh } from '../../../../core/geometry'
import { cornerCount, isQuadratic, NODE_COUNT } from '../../../../core/geometry/element'

/** Goes anticlockwise round each element, from node to node. */
export function forEachSide({ blocks }: BodyMesh, visit: (from: number, to: number) => unknown): void {
  for (const { type, nodes } of blocks) {
    const corners = cornerCount(type)
    for (let first = 0; first < nodes.length; first += NODE_COUNT[type]) {
      for (let k = 0; k < corners; k++) {
        const [from, to] = [nodes[first + k], nodes[first + ((k + 1) % corners)]]
        const middle = isQuadratic(type) ? nodes[first + corners + k] : from
        if (middle !== from) visit(from, middle)
        if (middle !== to) visit(middle, to)
      }
    }
  }
}
