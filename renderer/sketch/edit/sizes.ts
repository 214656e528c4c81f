import type { Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import { writeAt } from '../../document/paths'
import type { Size } from '../canvas/drawing'

/** A size that the document holds as it is, at `path`. */
export function sizeAt(path: Path, quantity: Quantity, name: string, stem: string, positive = true): Size {
  return { name, stem, quantity, positive, set: (draft, typed) => writeAt(draft, path, typed) }
}
