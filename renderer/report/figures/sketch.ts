import { graphic } from 'echarts/core'
import type { Case } from '../../../core/case'
import { rangeOf } from '../../results/motion'
import { pictureFont } from '../../results/pictures'
import type { Figure, Ink } from '../../sketch/canvas/drawing'
import { placeLabels, shortened, type PlacedLabel } from '../../sketch/canvas/labels'
import { clamp, fitted } from '../../sketch/canvas/view'
import { sheetOf } from '../../sketch/edit/sheet'
import { editorOf } from '../../sketch/editors'
import { escaped, figureWidth, type Drawn } from '../blocks'
import { inks, paperTheme } from '../paper'

const [line, thin, load, fluid, contact] = ['#444a55', inks.muted, '#b4480b', '#0b6f8a', '#8a35b8']
/** More room above and below than the window leaves, for stacked dimensions. What stays empty is cut off. */
const spare = 30
const probe = paperTheme.colour('--ok')
const pen = (stroke: string, width: number, fill = 'none'): string =>
  `stroke="${stroke}" stroke-width="${width}" fill="${fill}"`

/** `sketch/canvas/inks.css` as attributes, since a PDF has no style sheet. Any other ink is a plain line. */
const pens: Partial<Record<Ink, string>> = {
  body: pen(line, 1.25, '#e3e4e7'),
  area: `fill="${thin}" fill-opacity="0.15" fill-rule="evenodd"`,
  sleeve: pen(line, 1.25, '#cacdd3'),
  disc: pen(line, 1.25, '#b9bdc5'),
  hollow: pen(line, 1.25, '#ffffff'),
  filled: pen(line, 1.25, line),
  hidden: `${pen(thin, 0.75)} stroke-dasharray="5 3"`,
  centre: `${pen(thin, 0.75)} stroke-dasharray="14 3 2 3" stroke-opacity="0.6"`,
  mesh: pen(thin, 0.75),
  dimension: pen(thin, 0.75, thin),
  node: `${pen(thin, 3.5)} stroke-linecap="round"`,
  refined: `${pen(thin, 6)} stroke-opacity="0.25"`,
  load: pen(load, 1.5, load),
  heat: pen(load, 1.5),
  fluid: pen(fluid, 1.5),
  probe: pen(probe, 1.5),
  contact: pen(contact, 1, contact),
  paired: `${pen(contact, 4)} stroke-opacity="0.55"`,
}
const lettering: Partial<Record<Ink, string>> = { load, fluid, probe, contact, mesh: thin }

function figureSvg({ strokes, transform }: Figure): string {
  const paths = strokes.map(({ ink, d }) => `<path ${pens[ink] ?? pen(line, 1.25)} d="${escaped(d)}"/>`).join('')
  return transform ? `<g transform="${escaped(transform)}">${paths}</g>` : paths
}

function labelSvg({ at, width, height, text, turned, ink }: PlacedLabel): string {
  return (
    `<g transform="translate(${at.sx} ${at.sy})">` +
    `<rect x="${-width / 2}" y="${-height / 2}" width="${width}" height="${height}" fill="#ffffff" fill-opacity="0.92"/>` +
    `<text y="4" text-anchor="middle" fill="${(ink && lettering[ink]) ?? line}"${turned ? ' transform="rotate(-90)"' : ''}>` +
    `${escaped(shortened(text))}</text></g>`
  )
}

/** The top and bottom of each stroke. A symbol may be turned any way about its place. */
function levelsOf({ strokes, transform }: Figure): number[] {
  const place = Number(/translate\(\S+ ([^)]+)/.exec(transform ?? '')?.[1] ?? 0)
  return strokes.flatMap(({ d }) => {
    if (!d) return []
    const { x, y, width, height } = graphic.makePath(d, {}, undefined as never).getBoundingRect()
    const reach = Math.max(...[x, y, x + width, y + height].map(Math.abs))
    return /rotate|scale/.test(transform ?? '') ? [place - reach, place + reach] : [place + y, place + y + height]
  })
}

/** The Sketch tab's drawing, with its dimensions or else its mesh. Equations have none. */
export function drawSketch({ document, files }: Case, mesh = false): Drawn | undefined {
  const [sheet, editor] = [sheetOf(document, files), editorOf(document)]
  const bounds = editor?.bounds(sheet)
  if (!editor || !bounds) return undefined
  // A beam's labels stand above and below it, so it can take more of the width.
  const margin = document.model.kind === 'beam' ? { ...editor.margin, width: 70 } : editor.margin
  const tallness = (bounds[3] - bounds[1]) / (bounds[2] - bounds[0]) || 0
  const whole = Math.round(2 * (margin.height + spare) + clamp((figureWidth - 2 * margin.width) * tallness, 20, 260))
  const view = fitted(bounds, { width: figureWidth, height: whole }, { ...margin, height: margin.height + spare })
  const options = { selected: [], problems: [], mesh, dimensions: !mesh, live: false }
  const { figures, labels } = editor.draw(sheet, view, options)
  const placed = placeLabels(labels, view)
  const lettered = placed.flatMap(({ at, height }) => [at.sy - height / 2, at.sy + height / 2])
  const [first, last] = rangeOf([...figures.flatMap(levelsOf), ...lettered])
  const top = Math.floor(clamp(first - 8, -60, whole / 2))
  const height = Math.ceil(clamp(last + 8, whole / 2 + 1, whole + 120)) - top
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${figureWidth}" height="${height}" viewBox="0 ${top} ${figureWidth} ${height}"` +
    ` font-family="${pictureFont}" font-size="11" stroke-linejoin="round">` +
    `${figures.map(figureSvg).join('')}${placed.map(labelSvg).join('')}</svg>`
  return { svg, height }
}
