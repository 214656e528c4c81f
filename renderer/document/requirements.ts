import { quote, withUnit } from '../../core/expr/display'
import type { Quantity } from '../../core/expr/schema'

export interface Requirement {
  output: string
  below?: Quantity
  above?: Quantity
}

/** Such as `y < 80` or `0 < y < 80`. */
export function requirementLine({ output, below, above }: Requirement): string {
  if (below === undefined) return above === undefined ? output : `${output} > ${above}`
  return `${above === undefined ? '' : `${above} < `}${output} < ${below}`
}

/** The requirement, or else what is wrong with the line. A bare limit gains the unit that its output is shown in. */
export function readRequirement(
  line: string,
  names: readonly string[],
  unitOf: (name: string) => string,
): Requirement | string {
  if (/[≤≥=]/.test(line)) return 'Limits are strict: write < or >.'
  const signs = line.match(/[<>]/g) ?? []
  const parts = line.split(/[<>]/).map((part) => part.trim())
  const example = names[0] ?? 'y'
  if (!signs[0] || signs.length > 2 || signs.at(-1) !== signs[0] || parts.includes(''))
    return `Write it as ${example} < 80, ${example} > 0 or 0 < ${example} < 80.`
  const at = parts.length === 3 || (!names.includes(parts[0]) && names.includes(parts[1])) ? 1 : 0
  const output = parts[at]
  if (!names.includes(output))
    return `${quote(output)} is no state, algebraic variable or output. To limit a formula, make it an output.`
  const step = signs[0] === '<' ? 1 : -1
  const limits = Object.entries({ below: parts[at + step], above: parts[at - step] }).filter(([, text]) => text)
  return { output, ...Object.fromEntries(limits.map(([side, text]) => [side, withUnit(text, unitOf(output))])) }
}
