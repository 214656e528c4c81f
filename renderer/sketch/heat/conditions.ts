import type { Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import type { Point } from '../../../core/geometry'
import { leftOf } from '../../../core/geometry/segment'
import { typeset } from '../../document/formulas'
import { readAt } from '../../document/paths'
import { typeOf, type BoundaryType } from '../../kinds/thermal-boundaries'
import { arrow, polyline, together, type Drawing, type Label, type Stroke } from '../canvas/drawing'
import { labelHeight, labelWidth } from '../canvas/labels'
import { shifted, type ScreenPoint } from '../canvas/view'
import type { Sheet } from '../edit/sheet'
import { sizeAt } from '../edit/sizes'
import { stepped } from '../solid/trace'

export const conditionTools: Record<BoundaryType['key'], { key: string; icon: string }> = {
  temperature: { key: 'T', icon: 'M8 12V4a2 2 0 0 1 4 0v8a3.5 3.5 0 1 1-4 0zM10 8v7' },
  flux: { key: 'F', icon: 'M17 2v16M2 6h12l-3-2.5M14 6l-3 2.5M2 14h12l-3-2.5m3 2.5l-3 2.5' },
  convection: { key: 'K', icon: 'M17 2v16M5 18q-3-4 0-7.5T5 3M11 18q-3-4 0-7.5T11 3' },
  emissivity: { key: 'N', icon: 'M3 2v16M5 6l2-2 3 4 3-4 2 2h3M5 14l2-2 3 4 3-4 2 2h3' },
}

/** A place on a face, with the direction out of the body. */
export interface Foot {
  at: ScreenPoint
  outward: Point
}

/** A face as it lies on the screen: places along it, about `pixels` apart. */
export type Feet = (pixels: number) => Foot[]

/** How far out each condition on a face reaches beyond the one before. */
const rowDepth = 27

/** Path data through points that are given as pixels out from a foot and along the face. */
function around({ at, outward }: Foot, points: Point[]): string {
  return polyline(...points.map(([out, along]) => stepped(stepped(at, outward, out), leftOf(outward), along)))
}

function symbol(key: BoundaryType['key'], feet: Feet, from: number, leaves: boolean): Stroke[] {
  const each = (pixels: number, shape: (foot: Foot) => string): string => feet(pixels).map(shape).join('')
  const head = ({ at, outward }: Foot, tail: number, tip: number): string =>
    arrow(stepped(at, outward, from + tail), stepped(at, outward, from + tip), 6, 2)
  if (key === 'temperature')
    return [
      {
        ink: 'heat',
        d: each(4, (foot) =>
          around(foot, [
            [from + 2, 0],
            [from + 10, 0],
          ]),
        ),
      },
    ]
  if (key === 'flux') return [{ ink: 'load', d: each(22, (foot) => (leaves ? head(foot, 2, 24) : head(foot, 24, 2))) }]
  if (key === 'convection') {
    const wave = (out: number): Point[] =>
      Array.from({ length: 13 }, (_, i) => [from + out + 2.5 * Math.sin((i * Math.PI) / 6), 1.7 * (i - 6)])
    return [{ ink: 'fluid', d: each(28, (foot) => around(foot, wave(8)) + around(foot, wave(17))) }]
  }
  const zigzag = [0, 3, -3, 3, -3, 0].map((along, i): Point => [from + 3 + 3 * i, along])
  return [
    { ink: 'heat', d: each(28, (foot) => around(foot, zigzag)) },
    { ink: 'load', d: each(28, (foot) => head(foot, 18, 25)) },
  ]
}

/** Text as it is printed, for a drawing. */
export const printed = (text: string): string => typeset(text).replace(/deg(?=[CF]\b)/g, '°')

function captions(boundary: object, path: Path, where: string, sheet: Sheet): Omit<Label, 'places'>[] {
  const own = typeOf(boundary).terms.map(({ key, name, sign, stem, kind }): Omit<Label, 'places'> => {
    const quantity = readAt(boundary, [key]) as Quantity
    const shown = printed(sheet.show(quantity, kind))
    // A formula of t or T is left to the inspector.
    const size = Number.isFinite(sheet.value(quantity))
      ? { ...sizeAt([...path, key], quantity, `${name} ${where}`, stem, false), kind }
      : undefined
    const text = shown.includes('=') ? shown : `${sign}${sign.length > 1 ? '' : ' ='} ${shown}`
    return { text, path, size, ink: 'convection' in boundary ? 'fluid' : 'load' }
  })
  return 'position' in boundary ? [...own, { text: `moves to ${boundary.position}`, path, ink: 'mesh' }] : own
}

/** The conditions of one face, each beyond the one before, and their numbers beyond them all. */
export function drawConditions(
  conditions: { item: object; path: Path }[],
  feet: Feet,
  where: string,
  sheet: Sheet,
): Drawing {
  const [middle] = feet(Infinity)
  if (!middle) return together()
  const reach = conditions.every(({ item }) => 'temperature' in item) ? 13 : rowDepth * conditions.length + 2
  const [x, y] = middle.outward
  const labels = conditions.flatMap(({ item, path }) => captions(item, path, where, sheet))
  return {
    figures: conditions.map(({ item, path }, row) => {
      const { key, label } = typeOf(item)
      const from = row * rowDepth
      const line = feet(8).map((foot) =>
        around(foot, [
          [from + 5, 0],
          [from + (key === 'temperature' ? 12 : 24), 0],
        ]),
      )
      const leaves = sheet.value(readAt(item, [key]) as Quantity) < 0
      return { strokes: symbol(key, feet, from, leaves), path, line: line.join(''), name: `${label} ${where}` }
    }),
    labels: labels.map((label, i) => {
      const across = Math.abs(x) * (labelWidth(label.text) / 2) + (Math.abs(y) * labels.length * labelHeight) / 2
      const home = shifted(
        stepped(middle.at, middle.outward, reach + across),
        0,
        (i - (labels.length - 1) / 2) * labelHeight,
      )
      const steps = [0, 1, -1, 2, -2].map((k) => k * labels.length * labelHeight)
      return { ...label, places: steps.map((down) => shifted(home, 0, down)) }
    }),
  }
}
