import { Crosshair, FileText, FlaskConical, Spline, Table2, Variable } from '@lucide/vue'
import type { Component } from 'vue'
import { studyKindNamed, type Case, type NamedGroup } from '../../core/case'
import { formatPath, type Path } from '../../core/common/problems'
import { formatInUnit } from '../../core/expr/display'
import { kindViewOf } from '../kinds'
import type { Summary } from '../kinds/kind'
import { formAt, variantOf } from './form'
import { plainLiteral, typeset } from './formulas'
import { isSection, pageOf } from './items'
import { readAt } from './paths'
import { quantitiesOf, scopeOf } from './quantities'

const sectionIcons: Record<NamedGroup, Component> = {
  parameters: Variable,
  functions: Spline,
  data: Table2,
  probes: Crosshair,
  studies: FlaskConical,
}

const details: Record<NamedGroup, (source: Case, name: string) => string> = {
  parameters(source, name) {
    const scope = scopeOf(source)
    const [value, i] = [source.document.parameters?.[name].value, scope.indexOf(name)]
    return plainLiteral(value) && i >= 0
      ? typeset(formatInUnit(scope.nominal[i], scope.list[i].unit, 5))
      : String(value)
  },
  functions({ document: { functions = {} } }, name) {
    const entry = functions[name]
    return 'points' in entry ? `${entry.points.length} points` : 'data' in entry ? `from ${entry.data}` : 'spline'
  },
  data: ({ document: { data = {} } }, name) => data[name].file,
  probes: (source, name) =>
    kindViewOf(source.document).probes.describe(source.document.probes?.[name], quantitiesOf(source)),
  studies({ document: { studies = {} } }, name) {
    const { kind, of } = studies[name]
    const title = studyKindNamed(kind)?.title.toLowerCase() ?? `${kind} (unknown)`
    return [title !== name && title, typeof of === 'string' && of && `of ${of}`].filter(Boolean).join(' ')
  },
}

export function iconOf({ document }: Case, [section, key]: Path): Component {
  const view = kindViewOf(document)
  if (section === 'model') return view.groups.find((group) => group.key === key)?.icon ?? view.icon
  return isSection(section) ? sectionIcons[section] : FileText
}

/** What the tree, the inspector and the list of problems call a place. */
export function summaryOf(source: Case, path: Path): Summary {
  const { document } = source
  const view = kindViewOf(document)
  const [section, key, index] = path
  const value = readAt(document, path)
  if (!path.length) return { title: document.title || 'Project', detail: '' }
  if (section === 'model' && path.length === 1) return { title: view.title, detail: view.describe(document.model) }
  if (isSection(section) && path.length === 2)
    return { title: String(key), detail: value ? details[section](source, String(key)) : '' }
  const group = section === 'model' && path.length === 3 && view.groups.find((candidate) => candidate.key === key)
  if (group && value !== undefined)
    return {
      ...group.summarise(value, Number(index), quantitiesOf(source)),
      ...(group.stem && { title: String(index) }),
    }

  const form = formAt(document, path)
  const last = path[path.length - 1]
  const title = form?.label.title ?? formatPath([last])
  if (typeof last !== 'number' || !form) return { title, detail: '' }
  const name =
    readAt(value, ['name']) ??
    readAt(value, ['output']) ??
    (form.type === 'union' ? variantOf(form, value).label.title : '')
  return { title: `${title} ${last + 1}`, detail: String(name ?? '') }
}

/** Such as "Segment 2 › Diameter". */
export function placeOf(source: Case, path: Path): string {
  const page = pageOf(source.document, path)
  const field = path.length > page.length && formAt(source.document, path)?.label.title
  return summaryOf(source, page).title + (field ? ` › ${field}` : '')
}
