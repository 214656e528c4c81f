import { formatCount } from '../../common/numbers'
import { refuse } from '../../common/problems'
import { MAX_COORDINATE, MAX_CURVES } from '../limits'
import { excerpt, type Omissions } from '../notes'
import { pointOn, segmentOf, sweepOf, TURN, type Segment } from '../segment'
import { apply, compose, handedness, IDENTITY, keepsCircles, scaling, shifting, turning, type Affine } from './affine'
import { fitArcs, type SmoothCurve } from './biarcs'
import type { DxfDocument } from './document'
import { facing, figureOf, hasOwnAxes, type Figure } from './figures'
import type { Entity } from './tags'

/** The strokes of one spline, arc or side of a polyline share their `side`. */
export interface Stroke extends Segment {
  side: number
}

/** What one entity draws, in the world's coordinates. */
export interface Trace {
  strokes: Stroke[]
  layer: string
}

/** What an entity takes from the blocks around it. */
interface Setting {
  transform: Affine
  layer: string
  lineType: string
  blocks: string[]
}

/** With every copy of a block counted. */
const MAX_ENTITIES = 1_000_000
const DEEPEST_BLOCK = 64

const CONSTRUCTION = /CENTER|CENTRE|HIDDEN|PHANTOM|DASH|DOT|DIVIDE|BORDER|ACAD_ISO(0[2-9]|1\d)/i

/** Expands a drawing's blocks, and turns its entities into lines and arcs. */
export class Tracer {
  readonly traces: Trace[] = []
  /** Every layer that has lines or curves, and whether it was read. */
  readonly layers = new Map<string, boolean>()
  private readonly chosen: Set<string> | undefined
  private entities = 0
  private curves = 0
  private sides = 0

  constructor(
    private readonly drawing: DxfDocument,
    chosen: readonly string[] | undefined,
    private readonly tolerance: number,
    private readonly omissions: Omissions,
  ) {
    this.chosen = chosen && new Set(chosen.map((name) => name.toUpperCase()))
    const setting = { transform: IDENTITY, layer: '0', lineType: '', blocks: [] }
    for (const entity of drawing.entities) this.visit(entity, setting)
  }

  private visit(entity: Entity, outer: Setting): void {
    this.count()
    const { type } = entity
    const leaveOut = (reason: string, what = type): void => this.omissions.add(`Left out, ${reason}`, what)
    if (entity.number(67, 0) === 1 && !outer.blocks.length) return leaveOut('being in paper space')
    if (entity.number(60, 0) === 1) return leaveOut('being invisible')
    const figure = figureOf(entity)
    if (!figure && type !== 'INSERT') return leaveOut('being no outline')
    const isOwn = hasOwnAxes(entity)
    if ((isOwn || type === 'ELLIPSE') && !facing(entity)) return leaveOut('being tilted out of the xy plane')

    const setting = this.settingOf(entity, outer)
    if (isOwn && facing(entity) < 0) setting.transform = compose(outer.transform, scaling(-1, 1))
    const { layer, lineType, transform } = setting
    const record = this.drawing.layers.get(layer.toUpperCase())
    if (!figure) {
      return !this.chosen && record?.hasFlag(1)
        ? leaveOut('being on hidden layers', layer)
        : this.insert(entity, setting)
    }
    const isShown = !record?.hasFlag(1) && (record?.number(62, 0) ?? 0) >= 0 && layer.toUpperCase() !== 'DEFPOINTS'
    const isRead = this.chosen?.has(layer.toUpperCase()) ?? isShown
    this.layers.set(layer, isRead)
    if (!isRead) return leaveOut(this.chosen ? 'being on other layers' : 'being on hidden layers', layer)
    if (CONSTRUCTION.test(lineType)) return leaveOut('being dashed, as centre lines and hidden edges are', lineType)
    if (risesInZ(entity)) this.omissions.add('Flattened onto the xy plane', type)
    if (type === 'SPLINE' && !entity.codes.includes(10))
      this.omissions.add('Drawn as a cubic through its fit points', type)
    this.traces.push({ layer, strokes: this.strokesOf(entity, figure, transform) })
  }

  /** Within a block, layer 0 and the line type BYBLOCK stand for those of the insertion. */
  private settingOf(entity: Entity, outer: Setting): Setting {
    const own = entity.text(8) || '0'
    const record = this.drawing.layers.get((own === '0' ? outer.layer : own).toUpperCase())
    const layer = record?.text(2) ?? (own === '0' ? outer.layer : own)
    const style = entity.text(6)?.toUpperCase() ?? 'BYLAYER'
    const lineType = style === 'BYLAYER' ? (record?.text(6) ?? '') : style === 'BYBLOCK' ? outer.lineType : style
    return { ...outer, layer, lineType }
  }

  private insert(entity: Entity, setting: Setting): void {
    const name = entity.text(2) ?? ''
    const block = this.drawing.blocks.get(name.toUpperCase())
    if (!block) entity.fail(`there is no block "${excerpt(name)}".`)
    if (block.head.hasFlag(4)) return this.omissions.add('Left out, being references to other drawings', name)
    if (setting.blocks.includes(name.toUpperCase())) entity.fail(`the block "${excerpt(name)}" contains itself.`)
    if (setting.blocks.length >= DEEPEST_BLOCK) entity.fail(`blocks are nested more than ${DEEPEST_BLOCK} deep.`)
    const blocks = [...setting.blocks, name.toUpperCase()]
    const [baseX, baseY] = block.head.point(10, 0)
    const placed = [
      setting.transform,
      shifting(entity.point(10, 0)),
      turning((entity.number(50, 0) * TURN) / 360),
    ].reduce(compose)
    const scaled = compose(scaling(entity.number(41, 1), entity.number(42, 1)), shifting([-baseX, -baseY]))
    const [columns, rows] = [70, 71].map((code) => Math.max(1, Math.floor(entity.number(code, 1))))
    this.count(columns * rows)
    for (let k = 0; k < columns * rows; k++) {
      const cell = shifting([(k % columns) * entity.number(44, 0), Math.floor(k / columns) * entity.number(45, 0)])
      const transform = [placed, cell, scaled].reduce(compose)
      for (const inner of block.entities) this.visit(inner, { ...setting, transform, blocks })
    }
  }

  private strokesOf(entity: Entity, figure: Figure, transform: Affine): Stroke[] {
    const fitted = (curve: SmoothCurve): Segment[] => {
      this.omissions.add(
        `Replaced by tangent arcs, to ${this.tolerance.toExponential()} of each curve's size`,
        entity.type,
      )
      return fitArcs({ ...curve, at: (t) => checked(apply(transform, curve.at(t))) }, this.tolerance, () =>
        this.spend(),
      )
    }
    const checked = <P extends readonly number[]>(point: P): P =>
      point.every((value) => Math.abs(value) < MAX_COORDINATE) ? point : entity.fail('its coordinates are too large.')
    const moved = (segment: Segment): Segment[] => {
      if (segment.arc && !keepsCircles(transform))
        return fitted({ at: (t) => pointOn(segment, t), breaks: [0, 1], spans: 1 })
      this.spend()
      const [from, to] = [segment.from, segment.to].map((point) => checked(apply(transform, point)))
      return [segmentOf(from, to, handedness(transform) * sweepOf(segment))]
    }
    return figure.flatMap((part) => {
      const side = this.sides++
      return (Array.isArray(part) ? part.flatMap(moved) : fitted(part)).map((segment) => ({ ...segment, side }))
    })
  }

  private count(entities = 1): void {
    this.entities += entities
    if (this.entities <= MAX_ENTITIES) return
    refuse([], `With its blocks expanded, the drawing passes the limit of ${formatCount(MAX_ENTITIES)} entities.`)
  }

  private spend(): void {
    if (++this.curves <= MAX_CURVES) return
    refuse([], `The drawing passes the limit of ${formatCount(MAX_CURVES)} lines and arcs. Export the outline alone.`)
  }
}

function risesInZ(entity: Entity): boolean {
  const heights = [entity, ...entity.children].slice(entity.children.length ? 1 : 0).flatMap((item) => item.numbers(30))
  if (entity.type === 'LINE') heights.push(entity.number(31, 0))
  return heights.some((z) => Math.abs(z - heights[0]) > 1e-9 * Math.max(1, Math.abs(z)))
}
