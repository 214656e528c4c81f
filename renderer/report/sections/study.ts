import { entryOf, studyKindNamed, validateCase } from '../../../core/case'
import { formatNumber } from '../../../core/expr/display'
import { isVademecumResult } from '../../../core/vademecum'
import { zoomed, type Zoom } from '../../charts/zoom'
import { formAt } from '../../document/form'
import { counted } from '../../document/names'
import { kindViewOf } from '../../kinds'
import { percent } from '../../results/measure'
import { usePlayback } from '../../results/playback'
import { useShown } from '../../results/shown'
import type { Caveat, Table } from '../../results/view'
import { captions, sceneTitle } from '../../scene/captions'
import { usePicture } from '../../scene/picture'
import { contactBox } from '../../scene/plane/contacts'
import { longestSide, type Vector } from '../../scene/figure'
import type { Shot } from '../../scene/stage/rig'
import { viewpoints } from '../../scene/viewpoints'
import type { Block, Fact, Item, Section, Stamp } from '../blocks'
import type { Desk, Setup } from '../desk'
import { drawChart } from '../figures/chart'
import { drawScene } from '../figures/scene'
import { studySectionId, type Pin } from '../plan'
import { methodOf } from './methods'
import { resultTable, rowCount } from './tables'
import { Wording } from './wording'

/** How much is in a report until the analyst says otherwise, and how many modes are offered. */
const [usualRows, usualCharts, usualModes, mostModes] = [20, 8, 3, 24]

/** A beam is long and a figure is wide, so it is seen from nearer the front than in the window. */
const alongside: Shot = { direction: [0.36, 0.24, 1] }

export interface StudySection extends Section {
  study: string
  kind: string
  /** Its result in a few words. */
  state: string
  verdicts: string
  caveats: Omit<Caveat, 'action'>[]
}

function stampNow(): Stamp | undefined {
  const { stamp, caveats } = useShown()
  const severity = caveats.some((caveat) => caveat.severity === 'error') ? 'error' : 'warning'
  return stamp ? { text: stamp, severity } : undefined
}

export function tablesNow(): Table[] {
  const { subject, view } = useShown()
  return (subject && view?.tables(subject)) ?? []
}

/** A page cannot be clicked. */
const withoutHints = (note = ''): string => note.replace(/(^|\. )(Click|Drag|Move) [^.]*/g, '').replace(/^\. /, '')

/** Such as "Met: 7, Missed: 1", from any table with a column of verdicts. */
function verdictTally(): string {
  const columns = tablesNow().flatMap((table) => table.columns)
  const verdicts = columns.flatMap(({ name, values }) => (name === 'Verdict' ? Array.from(values, String) : []))
  return [...new Set(verdicts)].map((word) => `${word}: ${verdicts.filter((each) => each === word).length}`).join(', ')
}

function chartFigure(id: string, { log, zoom }: { log?: boolean; zoom?: Zoom } = {}): Block {
  const found = useShown().charts.find((chart) => chart.id === id)
  if (!found) throw new Error('The result no longer has this chart.')
  const chart = { ...found, ...found.during?.(usePlayback().progress), y: { ...found.y, log: log ?? found.y.log } }
  const part = zoomed(chart, zoom)
  return {
    type: 'figure',
    caption: part === chart ? chart.title : `${chart.title} (detail)`,
    note: withoutHints(chart.note),
    stamp: stampNow(),
    ...drawChart(part),
  }
}

function isFlat(): boolean {
  const { mesh } = usePicture()
  return mesh?.kind === 'plane' && mesh.plane !== 'axisymmetric'
}

async function sceneFigure(shot?: Shot, remark = ''): Promise<Block> {
  const { field, mesh } = usePicture()
  if (!field) throw new Error('The stored result has no shape for this view.')
  const drawn = await drawScene(
    shot ?? (isFlat() ? viewpoints.front : mesh?.kind === 'beam' ? alongside : viewpoints.oblique),
  )
  const note = captions()
    .facts.map((fact) => fact.replace(/\.?$/, '.'))
    .join(' ')
  return { type: 'figure', caption: sceneTitle() + remark, note, stamp: stampNow(), ...drawn }
}

function contactShot(): Shot | undefined {
  const box = contactBox()
  if (!box) return undefined
  const target = box.low.map((low, k) => (low + box.high[k]) / 2) as Vector
  return { ...viewpoints.front, closeUp: { target, span: [2 * longestSide(box), 1.5 * longestSide(box)] } }
}

/** What can be shown of the study that the desk is turned to. */
function itemsOf(desk: Desk, study: string, pins: Pin[]): Item[] {
  const [shown, picture, saved] = [useShown(), usePicture(), desk.savedChoices(study)]
  const item = (
    key: string,
    title: string,
    usual: boolean,
    make: () => Block | Promise<Block>,
    setup?: Setup,
  ): Item => ({
    id: `${studySectionId(study)}/${key}`,
    title,
    usual,
    async blocks() {
      await desk.turnTo(study, setup)
      return [await make()]
    },
  })
  const scene = (key: string, value: string | number, title: string, usual: boolean): Item =>
    item(`${key}/${value}`, `3D: ${title}`, usual, sceneFigure, {
      choices: { ...saved, [key]: value },
      layers: isFlat() ? { solidShare: 0 } : {},
    })

  const tables = tablesNow().map((table, i) => {
    const rows = rowCount(table)
    const usual = rows > 0 && (rows <= (i ? 1 : 3) * usualRows || table.columns.some(({ name }) => name === 'Verdict'))
    const make = (): Block => ({ ...resultTable(tablesNow()[i]), stamp: stampNow() })
    return item(`table/${table.title}`, `Table: ${table.title} (${counted(rows, 'row')})`, usual, make)
  })
  const { modes, mode: chosenMode } = usePlayback()
  const hasShape = picture.field && !kindViewOf(desk.project.document).isShapeless
  const scenes = !hasShape
    ? []
    : picture.isMode
      ? Array.from({ length: Math.min(modes, mostModes) }, (_, mode) =>
          scene('mode', mode, `Mode ${mode + 1}`, mode < usualModes || mode === chosenMode),
        )
      : picture.contours.map(({ id, title }, i) =>
          scene('contour', id, title, id === (picture.contour?.id ?? (i || id))),
        )
  if (hasShape && contactBox()) {
    const make = (): Promise<Block> => sceneFigure(contactShot(), ', near the contact')
    scenes.push(item('contact', '3D: The contact', true, make, { layers: { solidShare: 0 } }))
  }
  const charts = shown.charts.map(({ id, title }, i) =>
    item(`chart/${id}`, `Chart: ${title}`, i < usualCharts, () => chartFigure(id)),
  )
  const added = pins.map(({ id, title, chart, scene, choices, progress }) => {
    const make = (): Block | Promise<Block> => (chart ? chartFigure(chart.id, chart) : sceneFigure(scene?.shot))
    return { ...item(`pin/${id}`, title, true, make, { choices, progress, layers: scene?.layers }), pin: id }
  })
  return [...tables, ...scenes, ...charts, ...added]
}

export async function studySection(desk: Desk, study: string, pins: Pin[]): Promise<StudySection> {
  await desk.turnTo(study)
  const { document, results } = desk.project
  const [shown, stored, keys] = [useShown(), entryOf(results, study), document.studies?.[study]]
  const kind = studyKindNamed(keys?.kind ?? '')
  const problems = validateCase(desk.project, { study }).filter(
    ({ path }) => path[0] === 'studies' && path[1] === study,
  )
  const caveats: StudySection['caveats'] = [
    ...(stored
      ? shown.caveats
      : [{ severity: 'error', label: 'Not solved', text: 'This study has no result.' } as const]),
    ...problems
      .filter(({ message }) => !stored?.result.warnings.includes(message))
      .map(({ severity, message }): Caveat => ({
        severity: severity === 'error' ? 'error' : 'warning',
        label: severity === 'error' ? 'Fault' : 'Warning',
        text: message,
      })),
  ].map(({ severity, label, text }) => ({ severity, label, text }))
  const verdicts = verdictTally()
  if (/violated/i.test(verdicts))
    caveats.push({ severity: 'error', label: 'Limit missed', text: 'A requirement is violated. See its verdict.' })
  const title = kind?.title ?? String(keys?.kind)
  const method = methodOf(document, String(keys?.kind)) ?? kind?.summary
  const facts: Fact[] = new Wording(document).facts(keys, formAt(document, ['studies', study]), ['kind'], true)
  if (method) facts.unshift(['Approach', method])
  const convergence = stored?.result.converged ? 'Converged' : 'Not converged'
  if (stored) {
    facts.push(['Outcome', `${convergence}, in ${formatNumber(Math.max(stored.seconds, 0.001), 2)} s`])
    if (isVademecumResult(stored.result)) facts.push(['Largest error', percent(stored.result.details.vademecum.error)])
    if (shown.outdated) facts.push(['Note', 'These settings are the case’s own now. The result may have had others.'])
    if (shown.focus && !('set' in shown.focus.source)) facts.push(['Shown at', shown.focus.caption])
  }
  const isPlain = stored?.result.converged && !shown.outdated
  return {
    id: studySectionId(study),
    title: title.toLowerCase() === study.toLowerCase() ? `${title} study` : `${title} study “${study}”`,
    study,
    kind: title,
    state: stored ? [isPlain && convergence, shown.stamp].filter(Boolean).join(' · ') : 'Not solved',
    verdicts,
    caveats,
    lead: [...caveats.map((caveat): Block => ({ type: 'caveat', ...caveat })), { type: 'facts', facts }],
    items: stored ? itemsOf(desk, study, pins) : [],
  }
}
