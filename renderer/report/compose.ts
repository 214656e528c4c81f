import { referencedFiles, type Case } from '../../core/case'
import type { ReportRequest } from '../../host/api/report'
import { isContainer, readAt } from '../document/paths'
import { messageOf } from '../stores/notices'
import type { Block, Fact, Item, Report, Section } from './blocks'
import { Desk } from './desk'
import { inOrder, isIncluded, type Plan } from './plan'
import { modelSections } from './sections/model'
import { studySection, type StudySection } from './sections/study'
import { factTable, narrowed } from './sections/tables'

const isStudy = (section: Section): section is StudySection => 'study' in section
const paragraphs = (text = ''): Block[] =>
  text.split(/\n\s*\n/).flatMap((part): Block[] => (part.trim() ? [{ type: 'text', text: part.trim() }] : []))

async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new Uint8Array(bytes)))
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('')
}

/** Of the case and the files that it reads. The order of keys and the layout of the JSON do not count. */
async function caseHash({ document, files }: Case): Promise<string> {
  const names = [...new Set(referencedFiles(document).map(({ file }) => file))].sort()
  const digests = await Promise.all(names.map((name) => (readAt(files, [name]) ? sha256(files[name]) : '')))
  const sorted = (_: string, value: unknown): unknown =>
    isContainer(value) && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value
  return sha256(new TextEncoder().encode(JSON.stringify([{ ...document, $schema: undefined }, digests], sorted)))
}

function today(): string {
  const now = new Date()
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10)
}

function summary(studies: StudySection[]): Block[] {
  if (!studies.length) return [{ type: 'text', text: 'This report holds no study.' }]
  const table = factTable(
    'Studies',
    studies.map(({ study, kind, state, verdicts }) => {
      const facts: Fact[] = [
        ['Study', study],
        ['Kind', kind],
        ['Result', state],
        ['Verdicts', verdicts],
      ]
      return facts.filter(([, text]) => text)
    }),
  )
  table.rows.forEach((row, i) => (row.suspect = studies[i].caveats.some(({ severity }) => severity === 'error')))
  return [table]
}

/** The studies under each grave caveat, such as "Outdated". They head the report whatever is chosen. */
function graveCaveats(studies: StudySection[]): Map<string, Set<string>> {
  const found = new Map<string, Set<string>>()
  for (const { study, caveats } of studies)
    for (const { severity, label } of caveats)
      if (severity === 'error') found.set(label, (found.get(label) ?? new Set<string>()).add(study))
  return found
}

function numbered(sections: Report['sections']): Report['sections'] {
  const counts = { Figure: 0, Table: 0 }
  const withNumber = (block: Block): Block => {
    if (block.type !== 'figure' && block.type !== 'table') return block
    const word = block.type === 'figure' ? 'Figure' : 'Table'
    return { ...block, caption: `${word} ${++counts[word]}. ${block.caption}` }
  }
  return sections.map(({ id, title, blocks }, i) => ({
    id,
    title: `${i + 1}\u2003${title}`,
    blocks: blocks.flatMap((block): Block[] => (block.type === 'table' ? narrowed(block) : [block])).map(withNumber),
  }))
}

/** Makes reports of one project, and draws each figure once however the plan changes. */
export class Composer {
  private readonly desk: Desk
  private readonly made = new Map<string, Block[]>()
  private content?: Section[]

  constructor(private readonly request: ReportRequest) {
    this.desk = new Desk(request.project)
  }

  /** All sections, in the plan's order, whether they are included or not. */
  async sections(plan: Plan): Promise<Section[]> {
    const { project, study: only } = this.request
    if (!this.content) {
      this.content = modelSections(this.desk)
      for (const study of only === undefined ? Object.keys(project.document.studies ?? {}) : [only])
        this.content.push(
          await studySection(
            this.desk,
            study,
            plan.pins.filter((pin) => pin.study === study),
          ),
        )
    }
    const isKept = ({ pin }: Item): boolean => pin === undefined || plan.pins.some(({ id }) => id === pin)
    const plain = (id: string, title: string, lead: Block[]): Section => ({ id, title, lead, items: [] })
    const roles: Fact[] = [
      ['Prepared', plan.author],
      ['Checked', ''],
      ['Approved', ''],
    ]
    const sections = inOrder(plan, [
      plain('summary', 'Summary', []),
      plain('notes', 'Notes', paragraphs(project.document.notes)),
      ...this.content.map((section) => ({ ...section, items: section.items.filter(isKept) })),
      plain('conclusions', 'Conclusions', paragraphs(plan.conclusions)),
      plain('signatures', 'Signatures', [{ type: 'signatures', roles }]),
    ])
    const studies = sections.filter(isStudy).filter((section) => this.includes(plan, section))
    return sections.map((section) => (section.id === 'summary' ? { ...section, lead: summary(studies) } : section))
  }

  async compose(plan: Plan): Promise<{ report: Report; warnings: string[] }> {
    const { project, file, version } = this.request
    const chosen = (await this.sections(plan)).filter((section) => this.includes(plan, section))
    const warnings: string[] = []
    const sections: Report['sections'] = []
    for (const { id, title, lead, items } of chosen) {
      const blocks = [...lead]
      for (const item of items.filter((each) => isIncluded(plan, each)))
        blocks.push(...(await this.blocksOf(item, warnings)))
      if (blocks.length) sections.push({ id, title, blocks })
    }
    const grave = graveCaveats(chosen.filter(isStudy))
    const hash = await caseHash(project)
    const facts: Fact[] = [
      ['Reference', plan.reference],
      ['Analyst', plan.author],
      ['Date', today()],
      ['File', file ?? ''],
      ['Units', project.document.units ?? 'SI'],
      ['Program', `Vademecum ${version}`],
      ['Case hash', hash],
    ]
    const report: Report = {
      title: project.document.title || file || 'Untitled',
      author: plan.author,
      paper: plan.paper,
      facts: facts.filter(([, text]) => text),
      alerts: [...grave].map(([label, names]) => ({
        type: 'caveat',
        severity: 'error',
        label,
        text: `${names.size > 1 ? 'Studies' : 'Study'} ${[...names].join(', ')}.`,
      })),
      footer: `Vademecum ${version} · case ${hash.slice(0, 12)} · ${today()}`,
      stamp: [...grave.keys()].join(' · '),
      sections: numbered(sections),
    }
    return { report, warnings }
  }

  private includes(plan: Plan, section: Section): boolean {
    return (isStudy(section) && this.request.study !== undefined) || isIncluded(plan, section)
  }

  /** What cannot be drawn says so in its place, and costs nothing else. */
  private async blocksOf(item: Item, warnings: string[]): Promise<Block[]> {
    try {
      const blocks = this.made.get(item.id) ?? (await item.blocks())
      this.made.set(item.id, blocks)
      return blocks
    } catch (error) {
      const text = `“${item.title}” could not be shown. ${messageOf(error)}`
      warnings.push(text)
      return [{ type: 'caveat', severity: 'warning', label: 'Missing', text }]
    }
  }
}
