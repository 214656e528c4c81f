import { startsWith, type Path } from '../../../core/common/problems'
import { circle, placedAt, polyline, rectangle, together, type Drawing, type Figure } from '../canvas/drawing'
import { linearDimension } from '../canvas/dimensions'
import type { DrawOptions } from '../canvas/editor'
import { faultFigures } from '../canvas/faults'
import { labelWidth } from '../canvas/labels'
import { target } from '../canvas/symbols'
import { clamp, shifted, toScreen, type ScreenPoint, type View } from '../canvas/view'
import type { Sheet } from '../edit/sheet'
import { sizeAt } from '../edit/sizes'
import { drawConditions, printed, type Feet } from '../heat/conditions'
import { elementsOf, faces, layerIndex, layerName, layerPath, layoutOf, wallOf, type WallLayout } from './layout'

/** A wall as it lies on the screen. Only its thickness is to scale. */
export interface Frame extends WallLayout {
  sheet: Sheet
  view: View
  /** Half of its height, in pixels. */
  half: number
  /** The point `down` pixels below its middle. */
  at(x: number, down?: number): ScreenPoint
}

export function frameOf(sheet: Sheet, view: View): Frame {
  const at = (x: number, down = 0): ScreenPoint => shifted(toScreen(view, [x, 0]), 0, down)
  return { ...layoutOf(sheet), sheet, view, at, half: clamp(view.height / 2 - 110, 60, 130) }
}

/** Neighbours differ in shade unless they are of one material. */
const shades = ['body', 'sleeve', 'disc'] as const

function drawLayers({ pieces, joints, at, half }: Frame): Drawing {
  const materials = pieces.map(({ material }) => JSON.stringify(material))
  const distinct = [...new Set(materials)]
  return together(
    ...pieces.map((layer, i): Drawing => {
      const [path, name] = [layerPath(i), layerName(layer, i)]
      const d = rectangle(at(joints[i], -half), at(joints[i + 1], half))
      const ink = shades[distinct.indexOf(materials[i]) % shades.length]
      const text = [name, layer.material.melting && 'melts', layer.source !== undefined && 'heated']
        .filter(Boolean)
        .join(', ')
      const [middle, width] = [(joints[i] + joints[i + 1]) / 2, at(joints[i + 1]).sx - at(joints[i]).sx]
      const turned = width < labelWidth(text) + 6
      const place = at(middle, -half + 10 + (turned ? labelWidth(text) / 2 : 8))
      return {
        figures: [{ strokes: [{ ink, d }], area: d, path, name: `Layer ${i + 1}: ${name}`, cursor: 'move' }],
        labels: width < 16 ? [] : [{ text, path, turned, places: [place] }],
      }
    }),
  )
}

/** A tick at each node, where they can be told apart. */
function drawMesh({ pieces, joints, at, half, sheet, view }: Frame): Partial<Drawing> {
  const ticks = pieces.map((layer, i) => {
    const count = elementsOf(layer, sheet)
    const width = (joints[i + 1] - joints[i]) / count
    const tick = (x: number): string => polyline(at(x, half - 14), at(x, half))
    const rail = polyline(at(joints[i], half - 14), at(joints[i + 1], half - 14))
    if (!(count >= 1 && count < 2000 && width * view.scale >= 2))
      return { ink: 'refined' as const, d: polyline(at(joints[i], half - 4), at(joints[i + 1], half - 4)) }
    return {
      ink: 'mesh' as const,
      d: rail + Array.from({ length: count }, (_, k) => tick(joints[i] + k * width)).join(''),
    }
  })
  return { figures: [{ strokes: ticks }] }
}

function drawDimensions({ pieces, joints, start, end, origin, at, half, sheet, view }: Frame): Drawing {
  const between = (from: number, to: number, down: number, caption: Parameters<typeof linearDimension>[2]): Drawing =>
    linearDimension([at(from, half + down), at(to, half + down)], [at(from, half), at(to, half)], caption)
  const thicknesses = pieces.map(({ length }, i) =>
    between(joints[i], joints[i + 1], 22, {
      text: sheet.show(length),
      path: layerPath(i),
      size: sizeAt([...layerPath(i), 'length'], length, `Thickness of layer ${i + 1}`, 'L'),
    }),
  )
  const whole = pieces.length > 1 ? between(start, end, 70, { text: sheet.show(sheet.write(end - start)) }) : undefined
  if (origin === undefined) return together(...thicknesses, whole)
  const { sx } = at(0)
  const hasRoom = sx > 0 && at(start).sx - sx > 12
  const text = `radius ${sheet.show(origin)}`
  const size = sizeAt(['model', 'innerRadius'], origin, 'Inner radius', 'r', false)
  return together(
    ...thicknesses,
    whole,
    hasRoom
      ? between(0, start, 46, { text, size })
      : { labels: [{ text, size, places: [shifted(at(start, half + 46), -labelWidth(text) / 2 - 4, 0)] }] },
    {
      figures: [{ strokes: [{ ink: 'centre', d: polyline({ sx, sy: 0 }, { sx, sy: view.height }) }] }],
      labels: [{ text: 'axis', ink: 'mesh', places: [{ sx: sx - 18, sy: view.height - 30 }] }],
    },
  )
}

function drawContacts({ pieces, joints, at, half, sheet }: Frame): Drawing {
  return together(
    ...pieces.map(({ resistance }, i): Drawing | undefined => {
      if (resistance === undefined) return undefined
      const path = [...layerPath(i), 'resistance']
      const text = printed(sheet.show(resistance, 'thermalResistance'))
      const name = `Contact resistance before layer ${i + 1}`
      const size = { ...sizeAt(path, resistance, name, 'Rc', false), kind: 'thermalResistance' as const }
      const d = polyline(at(joints[i], -half - 6), at(joints[i], half))
      return {
        figures: [{ strokes: [{ ink: 'paired', d }], path, name }],
        labels: [{ text, path, size, ink: 'contact', places: [16, 32, 48].map((up) => at(joints[i], -half - up)) }],
      }
    }),
  )
}

function drawFace({ start, end, origin, at, half, sheet }: Frame, face: string): Drawing {
  const [x, way] = face === 'left' ? [start, -1] : [end, 1]
  const feet: Feet = (pixels) => {
    const count = Math.max(Math.round((2 * half) / pixels), 1)
    return Array.from({ length: count }, (_, i) => ({ at: at(x, half * ((2 * i + 1) / count - 1)), outward: [way, 0] }))
  }
  const own = (wallOf(sheet.document).boundaries ?? []).flatMap((item, i) =>
    item.on === face ? [{ item, path: ['model', 'boundaries', i] }] : [],
  )
  if (own.length || (origin !== undefined && !x)) return drawConditions(own, feet, `on ${face}`, sheet)
  const d = feet(9).map((foot) => polyline(shifted(foot.at, 0, -4), shifted(foot.at, 8 * way, 4)))
  return {
    figures: [{ strokes: [{ ink: 'mesh', d: d.join('') }] }],
    labels: [{ text: 'insulated', ink: 'mesh', places: [shifted(at(x), 44 * way, 0)] }],
  }
}

function drawSensors({ sensors, at, half, sheet }: Frame, selected: readonly Path[]): Drawing {
  return together(
    ...sensors.map(({ path, at: position, x }): Drawing => {
      const [name, place] = [String(path[1]), at(x, half / 3)]
      const isChosen = selected.some((other) => startsWith(other, path))
      const text = isChosen ? `${name} at ${sheet.show(position)}` : name
      const size = sizeAt([...path, 'at'], position, `Position of ${name}`, 'a', false)
      const area = circle({ sx: 0, sy: 0 }, 8)
      return {
        figures: [
          { strokes: target(), transform: placedAt(place), path, name: `Sensor ${name}`, area, cursor: 'move' },
        ],
        labels: [{ text, path, size, ink: 'probe', places: [18, -18, 34, -34].map((down) => shifted(place, 0, down)) }],
      }
    }),
  )
}

/** The right side of each layer sets its thickness. */
function grips({ pieces, joints, at, half }: Frame): Figure[] {
  return pieces.map((_, i) => ({
    strokes: [
      {
        ink: 'handle',
        d: rectangle(shifted(at(joints[i + 1], -half / 3), -2.5, -7), shifted(at(joints[i + 1], -half / 3), 2.5, 7)),
      },
    ],
    line: polyline(at(joints[i + 1], -half), at(joints[i + 1], half)),
    path: layerPath(i),
    name: `Right side of layer ${i + 1}`,
    grip: 'length',
    cursor: 'ew-resize',
  }))
}

function placeOfFault({ joints, start, end, sensors, at, half, sheet }: Frame, path: Path): ScreenPoint | undefined {
  const index = layerIndex(path)
  if (index !== undefined) return at((joints[index] + joints[index + 1]) / 2)
  const sensor = sensors.find((each) => startsWith(path, each.path))
  if (sensor) return at(sensor.x, half / 3 - 20)
  const on = path[1] === 'boundaries' && wallOf(sheet.document).boundaries?.[Number(path[2])]?.on
  return on ? at(on === 'left' ? start : end, -half - 14) : undefined
}

export function drawWall(
  sheet: Sheet,
  view: View,
  { selected, problems, mesh, dimensions, live }: DrawOptions,
): Drawing {
  const frame = frameOf(sheet, view)
  if (!frame.pieces.length) return together()
  const sensors = drawSensors(frame, selected)
  return together(
    { labels: sensors.labels },
    ...faces.map((face) => drawFace(frame, face)),
    drawLayers(frame),
    mesh ? drawMesh(frame) : undefined,
    drawContacts(frame),
    dimensions ? drawDimensions(frame) : undefined,
    { figures: [...(live ? grips(frame) : []), ...sensors.figures] },
    { figures: faultFigures(problems, ({ path }) => placeOfFault(frame, path)) },
  )
}
