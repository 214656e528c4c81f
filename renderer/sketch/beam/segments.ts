import type { CaseDocument } from '../../../core/case/document'
import type { Quantity } from '../../../core/expr/schema'
import { writeAt } from '../../document/paths'
import { steel } from '../../kinds/materials'
import { clamp } from '../canvas/view'
import { snapshot } from '../edit/drive'
import type { Sheet } from '../edit/sheet'
import { fixed, minus, toSum, writeSum } from '../edit/sums'
import { beamOf, layoutOf, type Section, type Segment } from './layout'

export const defaultElements = 10

function copyOf<Value>(value: Value): Value {
  return structuredClone(snapshot(value))
}

const tapers = { diameter: 'endDiameter', innerDiameter: 'endInnerDiameter', width: 'endWidth', height: 'endHeight' }

/** Each size that tapers: its keys at the left end and at the right, and its quantities there. */
function tapersOf(section: Section): { keys: string[]; sizes: Quantity[] }[] {
  const sizes: Record<string, Quantity | undefined> = section
  return Object.entries(tapers).flatMap(([first, last]) =>
    sizes[last] === undefined ? [] : [{ keys: [first, last], sizes: [sizes[first] ?? 0, sizes[last]] }],
  )
}

/** What a segment is made of unless told: as its neighbour, or a round steel bar. */
export function stockLike(
  neighbour: Segment | undefined,
  sheet: Sheet,
  end: 'left' | 'right' = 'right',
): Pick<Segment, 'section' | 'material'> {
  if (!neighbour) return { section: { diameter: sheet.unit === 'in' ? '1 in' : sheet.write(0.02) }, material: steel }
  const { section, material } = copyOf(neighbour)
  for (const { keys, sizes } of tapersOf(section)) {
    writeAt(section, [keys[0]], sizes[end === 'left' ? 0 : 1])
    writeAt(section, [keys[1]], undefined)
  }
  return material ? { section, material } : { section }
}

/** Its elements are about as long as its neighbour's. */
export function addSegment(draft: CaseDocument, end: 'left' | 'right', length: Quantity, sheet: Sheet): void {
  const neighbour = beamOf(sheet.document).segments.at(end === 'left' ? 0 : -1)
  const alike = (sheet.value(neighbour?.elements) * sheet.value(length)) / sheet.value(neighbour?.length)
  const elements = clamp(Math.round(alike || defaultElements), 4, 40)
  beamOf(draft).segments[end === 'left' ? 'unshift' : 'push']({ length, elements, ...stockLike(neighbour, sheet, end) })
}

/** The two parts add up to the old length, whatever its parameters. */
export function splitSegment(draft: CaseDocument, index: number, x: number, sheet: Sheet): void {
  const { segment, start, end } = layoutOf(sheet).stretches[index]
  const whole = toSum(segment.elements)
  const first = Math.max(Math.round((whole.constant * (x - start)) / (end - start)), 1)
  const counts = whole.terms.size ? [segment.elements, segment.elements] : [first, Math.max(whole.constant - first, 1)]
  const lengths = [fixed(x - start), minus(toSum(segment.length), fixed(x - start))]
  const parts = lengths.map((sum, i) => ({
    ...copyOf(segment),
    length: writeSum(sum, sheet.unit),
    elements: counts[i],
  }))
  parts.forEach((part, i) => {
    for (const { section } of [part, ...(part.layers ?? [])])
      for (const { keys, sizes } of tapersOf(section)) {
        const [left, right] = sizes.map((size) => sheet.value(size))
        writeAt(section, [keys[1 - i]], sheet.write(left + ((right - left) * (x - start)) / (end - start)))
      }
  })
  beamOf(draft).segments.splice(index, 1, ...parts)
}
