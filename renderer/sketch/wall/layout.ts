import type { CaseDocument } from '../../../core/case/document'
import type { Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import type { Box } from '../../../core/geometry/types'
import { defaultElements, type ThermalDescription, type ThermalLayer } from '../../../core/models/thermal/schema'
import { isQuantity } from '../../document/formulas'
import { readAt } from '../../document/paths'
import { materialName } from '../../kinds/thermal-materials'
import type { Chain } from '../edit/chain'
import { oncePerSheet, type Sheet } from '../edit/sheet'

export const faces = ['left', 'right']

export interface Sensor {
  path: Path
  at: Quantity
  x: number
}

export interface WallLayout extends Chain {
  pieces: readonly ThermalLayer[]
  /** The places of its two faces. */
  start: number
  end: number
  sensors: Sensor[]
}

export function hasBodies({ bodies, segments }: ThermalDescription): boolean {
  return bodies !== undefined && (bodies.length > 0 || !segments)
}

export function wallOf({ model }: CaseDocument): ThermalDescription {
  if (model.kind !== 'thermal') throw new TypeError('The model is no wall.')
  return model
}

export function layerName({ name, material }: ThermalLayer, index: number): string {
  return name || (materialName(material) ?? `Layer ${index + 1}`)
}

export const layerPath = (index: number): Path => ['model', 'segments', index]

export function layerIndex(path: Path | undefined): number | undefined {
  return path?.[1] === 'segments' && typeof path[2] === 'number' ? path[2] : undefined
}

/** A layer whose thickness has a fault still gets some room, so that it can be seen and mended. */
export const layoutOf = oncePerSheet((sheet): WallLayout => {
  const { segments: pieces = [], innerRadius: origin } = wallOf(sheet.document)
  const lengths = pieces.map(({ length }) => sheet.value(length))
  const spare = lengths.find((length) => length > 0) ?? 0.05
  const joints = [Math.max(sheet.value(origin) || 0, 0)]
  lengths.forEach((length, i) => joints.push(joints[i] + (length > 0 ? length : spare)))
  const sensors = Object.entries(sheet.document.probes ?? {}).flatMap(([name, probe]) => {
    const at = readAt(probe, ['at'])
    return isQuantity(at) && Number.isFinite(sheet.value(at))
      ? [{ path: ['probes', name], at, x: sheet.value(at) }]
      : []
  })
  return { pieces, origin, joints, start: joints[0], end: joints[pieces.length], sensors }
})

/** The nearest, for a place outside. */
export function layerAt({ joints, pieces }: WallLayout, x: number): number {
  return Math.max(
    joints.slice(0, pieces.length).findLastIndex((joint) => joint <= x),
    0,
  )
}

export function elementsOf({ elements = defaultElements }: ThermalLayer, sheet: Sheet): number {
  return sheet.value(elements)
}

/** A cylinder's axis is in view, unless that would leave the layers thin. */
export function wallBounds(sheet: Sheet): Box | undefined {
  const { pieces, start, end, sensors } = layoutOf(sheet)
  const places = [start < end - start ? 0 : start, end, ...sensors.map(({ x }) => x)]
  return pieces.length ? [Math.min(...places), 0, Math.max(...places), 0] : undefined
}

/** From face to face, per area of a flat wall. NaN for a cylinder, or where a conductivity varies. */
export function resistanceOf(sheet: Sheet): number {
  const { pieces, origin } = layoutOf(sheet)
  const { value } = sheet
  const parts = pieces.map(({ length, material, resistance = 0 }) =>
    material.melting ? NaN : value(length) / value(material.conductivity) + value(resistance),
  )
  return origin === undefined ? parts.reduce((sum, part) => sum + part, 0) : NaN
}
