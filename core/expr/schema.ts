import { z } from 'zod'
import type { QuantityKind } from './kinds'

// The window's content policy forbids generated code, and a case is too small to repay it.
z.config({ jitless: true })

/** A number, or a formula such as `"210 GPa"` or `"3*cos(Omega*t)"`. */
export type Quantity = number | string

/** What the inspector shows beside a key. It reaches the published JSON Schema through zod's `meta`. */
export interface Label {
  title: string
  description?: string
  /** Hidden under "Advanced". */
  advanced?: boolean
  /** The value that an absent key stands for. */
  default?: unknown
  /** What an absent key means, in a word or two, where no one value says it. */
  whenEmpty?: string
  /** What to call each of an enumeration's values. */
  choices?: Readonly<Record<string, string>>
  /** What a name refers to, so that the inspector can offer a list. */
  refersTo?: 'parameter' | 'study' | 'output' | 'data' | 'column' | 'file' | 'edge' | 'body' | 'contact'
}

export interface QuantityRule extends Label {
  quantity: QuantityKind
  /** Names in scope beside the parameters, in the order in which `Formula.bind` takes them. */
  variables?: Readonly<Record<string, QuantityKind>>
  /** The variables that the model declares follow those. */
  declared?: boolean
  sign?: 'positive' | 'nonNegative'
  whole?: boolean
  atMost?: number
}

export type QuantitySchema = z.ZodUnion<readonly [z.ZodNumber, z.ZodString]>

const numberOrText = [z.number(), z.string()] as const

export function quantity(kind: QuantityKind, title: string, rule: Partial<QuantityRule> = {}): QuantitySchema {
  return z.union(numberOrText).register(z.globalRegistry, { ...rule, quantity: kind, title })
}

export function count(title: string, atMost: number, rule: Partial<QuantityRule> = {}): QuantitySchema {
  return quantity('number', title, { sign: 'positive', whole: true, atMost, ...rule })
}

export function labelled<Schema extends z.ZodType>(schema: Schema, title: string, label: Partial<Label> = {}): Schema {
  return schema.meta({ ...label, title })
}

export function scaleSchema(description: string): z.ZodOptional<z.ZodEnum<{ linear: 'linear'; log: 'log' }>> {
  const choices = { linear: 'Linear', log: 'Logarithmic' }
  return labelled(z.enum(['linear', 'log']), 'Scale', { choices, description }).optional()
}
