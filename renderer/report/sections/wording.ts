import type { CaseDocument } from '../../../core/case'
import { choiceLabel, variantOf, type Form } from '../../document/form'
import { typeset } from '../../document/formulas'
import { isContainer, readAt } from '../../document/paths'
import { kindViewOf } from '../../kinds'
import type { Fact } from '../blocks'

/** A longer list, such as the points of an imported outline, is cut short. */
const mostEntries = 40

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

/** Puts the parts of a case into words, with the inspector's labels. It goes by the schemas, so it knows every kind. */
export class Wording {
  private readonly choices: Record<string, string>

  constructor(document: CaseDocument) {
    this.choices = kindViewOf(document).choices
  }

  /** The keys of an object that have a value, or with `defaults` one that their absence stands for. */
  facts(value: unknown, form: Form | undefined, leftOut: string[] = [], defaults = false): Fact[] {
    const variant = form && variantOf(form, value)
    const fields = variant?.type === 'object' ? variant.fields : new Map<string, Form>()
    const keys = new Set([...fields.keys(), ...Object.keys(Object(value))].filter((key) => !leftOut.includes(key)))
    return [...keys].flatMap((key): Fact[] => {
      const [field, given] = [fields.get(key), readAt(value, [key])]
      const usual = defaults ? (field?.label.default ?? field?.label.whenEmpty) : undefined
      const text = given === undefined && usual === undefined ? '' : this.text(given ?? usual, field)
      return text ? [[field?.label.title ?? capital(key), given === undefined ? `${text} (default)` : text]] : []
    })
  }

  /** Quantities stay as the analyst wrote them. */
  text(value: unknown, form: Form | undefined, separator = '\n'): string {
    const variant = form && variantOf(form, value)
    if (typeof value === 'boolean') return value ? 'Yes' : 'No'
    if (!isContainer(value)) {
      const text = String(value)
      if (variant?.type === 'choice') return choiceLabel(text, { ...this.choices, ...variant.label.choices })
      return variant?.type === 'quantity' ? typeset(text) : text
    }
    const item = variant && 'item' in variant ? variant.item : undefined
    if (Array.isArray(value)) {
      const texts = value
        .slice(0, mostEntries)
        .map((entry, i) => this.text(entry, variant?.type === 'tuple' ? variant.items[i] : item, ', '))
      if (value.length > mostEntries) texts.push(`and ${value.length - mostEntries} more`)
      if (variant?.type !== 'tuple')
        return texts.join(!value.some(isContainer) ? ', ' : separator === '\n' ? '\n' : '; ')
      return /\b(range|span|bounds|between|within)\b/i.test(variant.label.title ?? '')
        ? texts.join(' to ')
        : `(${texts.join(', ')})`
    }
    const facts = item
      ? Object.entries(value).map(([name, entry]): Fact => [name, this.text(entry, item, ', ')])
      : this.inner(value, variant)
    return facts.map(([label, text]) => `${label}: ${text}`).join(separator)
  }

  private inner(value: object, form: Form | undefined): Fact[] {
    return Object.entries(value).map(([key, entry]): Fact => {
      const field = form?.type === 'object' ? form.fields.get(key) : undefined
      const text = this.text(entry, field, ', ')
      return [field?.label.title ?? key, isContainer(entry) && text.includes(': ') ? `(${text})` : text]
    })
  }
}
