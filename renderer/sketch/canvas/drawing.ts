import type { CaseDocument } from '../../../core/case/document'
import type { Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import type { Sheet } from '../edit/sheet'
import type { Question } from '../edit/typed'
import type { ScreenPoint } from './view'

/** How a stroke looks: a class in `inks.css`. */
export type Ink =
  | 'body'
  | 'area'
  | 'edge'
  | 'sleeve'
  | 'disc'
  | 'hidden'
  | 'centre'
  | 'mesh'
  | 'refined'
  | 'node'
  | 'symbol'
  | 'hollow'
  | 'filled'
  | 'load'
  | 'heat'
  | 'fluid'
  | 'probe'
  | 'contact'
  | 'paired'
  | 'dimension'
  | 'handle'
  | 'guide'
  | 'fault'

export interface Stroke {
  ink: Ink
  /** SVG path data, in pixels. */
  d: string
}

export interface Figure {
  strokes: Stroke[]
  transform?: string
  /** The middle of a mark that no label may cover. */
  keptClear?: ScreenPoint
  /** What a click selects. */
  path?: Path
  /** Its accessible name and its tip. */
  name?: string
  /** Where it takes the pointer: inside an area, or near a line. */
  area?: string
  line?: string
  /** Which of its sizes a drag changes, if not the whole item's place. */
  grip?: string
  cursor?: 'move' | 'ew-resize' | 'ns-resize' | 'pointer'
}

/** A size of the model that can be typed over. */
export interface Size extends Question {
  /** The name that it suggests for a parameter. */
  stem: string
  set(draft: CaseDocument, quantity: Quantity, sheet: Sheet): void
}

export interface Label {
  text: string
  /** Where its middle may stand, the best first. It is left out if none is free. */
  places: ScreenPoint[]
  /** It reads upwards, along an upright dimension. */
  turned?: boolean
  ink?: Ink
  path?: Path
  size?: Size
}

export interface Drawing {
  figures: Figure[]
  /** The most important first. */
  labels: Label[]
}

export function together(...parts: (Partial<Drawing> | undefined)[]): Drawing {
  return {
    figures: parts.flatMap((part) => part?.figures ?? []),
    labels: parts.flatMap((part) => part?.labels ?? []),
  }
}

export function xy({ sx, sy }: ScreenPoint): string {
  return `${Math.round(sx * 100) / 100} ${Math.round(sy * 100) / 100}`
}

export function polyline(...points: ScreenPoint[]): string {
  return `M${points.map(xy).join('L')}`
}

export function rectangle(a: ScreenPoint, b: ScreenPoint): string {
  return `${polyline(a, { sx: b.sx, sy: a.sy }, b, { sx: a.sx, sy: b.sy })}Z`
}

export function circle({ sx, sy }: ScreenPoint, radius: number): string {
  return `M${xy({ sx: sx - radius, sy })}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0Z`
}

/** Moves a symbol's origin to `at`, and turns it clockwise. */
export function placedAt(at: ScreenPoint, degrees = 0): string {
  return `translate(${xy(at)})${degrees ? ` rotate(${degrees})` : ''}`
}

/** A shaft from `tail` with a filled head at `tip`. */
export function arrow(tail: ScreenPoint, tip: ScreenPoint, head = 8, halfWidth = head / 3): string {
  const length = Math.hypot(tip.sx - tail.sx, tip.sy - tail.sy) || 1
  const [dx, dy] = [(tip.sx - tail.sx) / length, (tip.sy - tail.sy) / length]
  const barb = (side: number): ScreenPoint => ({
    sx: tip.sx - head * dx + side * dy,
    sy: tip.sy - head * dy - side * dx,
  })
  return `${polyline(tail, barb(0))}${polyline(tip, barb(halfWidth), barb(-halfWidth))}Z`
}
