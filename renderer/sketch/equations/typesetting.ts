import { h, isVNode, type VNode } from 'vue'
import type { Problem } from '../../../core/common/problems'
import type { Syntax } from '../../../core/expr/parse'
import { typeset } from '../../document/formulas'

const greekNames =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega'
const greek = new Map(
  greekNames.split(' ').flatMap((name, i) => {
    const letter = String.fromCodePoint(0x3b1 + i)
    return [[name, letter] as const, [name[0].toUpperCase() + name.slice(1), letter.toUpperCase()] as const]
  }),
)

const row = (...parts: VNode[]): VNode => h('mrow', parts)
const operator = (sign: string): VNode => h('mo', sign)
const isTall = ({ type, children }: VNode): boolean =>
  type === 'mfrac' || (Array.isArray(children) && children.some((child) => isVNode(child) && isTall(child)))

/** Fonts have no size just above the plain one, so a fence stretches only around a fraction. */
function fenced(inner: VNode, [open, close] = '()'): VNode {
  const fence = (sign: string): VNode => h('mo', { stretchy: String(isTall(inner)) }, sign)
  return row(fence(open), inner, fence(close))
}

/** `theta0` is θ₀, and `T_wall` has the subscript "wall". */
export function symbol(name: string): VNode {
  const [, stem = name, subscript] = /^(\p{L}+)(?:_|(?=\d))(.+)$/u.exec(name) ?? []
  const letter = (text: string): VNode => h(/^\d+$/.test(text) ? 'mn' : 'mi', greek.get(text) ?? text)
  return subscript ? h('msub', [letter(stem), letter(subscript)]) : letter(stem)
}

export function rateOf(name: string): VNode {
  const d = (): VNode => h('mi', { mathvariant: 'normal' }, 'd')
  const gap = h('mspace', { width: name.length > 1 ? '0.15em' : '0' })
  return h('mfrac', [row(d(), gap, symbol(name)), row(d(), h('mi', 't'))])
}

function number({ text, unitText }: Extract<Syntax, { type: 'number' }>): VNode {
  const [digits, exponent] = text.replace(/^-/, '').split(/e\+?/i)
  const power = exponent ? h('msup', [h('mn', '10'), h('mn', exponent.replace('-', '−'))]) : undefined
  return row(
    ...(text.startsWith('-') ? [operator('−')] : []),
    ...(!power ? [h('mn', digits)] : digits === '1' ? [power] : [h('mn', digits), operator('×'), power]),
    ...(unitText ? [h('mtext', `\u2009${typeset(unitText)}`)] : []),
  )
}

const isSum = (node: Syntax): boolean => node.type === 'binary' && '+-'.includes(node.operator)
const isBare = (node: Syntax): boolean =>
  node.type === 'number' ? /^[\d.]+$/.test(node.text) && !node.unit : node.type === 'name' || node.type === 'call'

function leading(node: Syntax): Syntax {
  return node.type === 'binary' && (node.operator === '*' || node.operator === '^') ? leading(node.left) : node
}

function isSigned(node: Syntax): boolean {
  const first = leading(node)
  if (first.type === 'binary') return first.operator === '/' && first.left.type === 'negate'
  return first.type === 'negate' || (first.type === 'number' && first.text.startsWith('-'))
}

/** MathML for a formula, built node by node so that no text of it is ever read as markup. */
export function mathOf(whole: Syntax, fault?: Problem['span']): VNode {
  const within = (node: Syntax, needsFence: boolean): VNode => (needsFence ? fenced(of(node)) : of(node))
  const factor = (node: Syntax): VNode => within(node, isSum(node) || (node.type === 'number' && !!node.unit))

  function operation({ operator: sign, left, right }: Extract<Syntax, { type: 'binary' }>): VNode {
    if (sign === '/' && left.type === 'negate') return row(operator('−'), h('mfrac', [of(left.operand), of(right)]))
    if (sign === '/') return h('mfrac', [of(left), of(right)])
    if (sign === '^') return h('msup', [within(left, !isBare(left)), of(right)])
    if (sign !== '*')
      return row(of(left), operator(sign === '-' ? '−' : '+'), within(right, isSum(right) || isSigned(right)))
    const first = leading(right)
    const needsDot = (first.type === 'number' && !first.unit) || (first.type === 'binary' && first.operator === '/')
    const times = needsDot ? operator('·') : h('mspace', { width: '0.2em' })
    return row(factor(left), times, isSigned(right) ? fenced(of(right)) : factor(right))
  }

  function call({ name, operands }: Extract<Syntax, { type: 'call' }>): VNode {
    const inner = row(...operands.flatMap((operand, i) => [...(i ? [operator(',')] : []), of(operand)]))
    if (name === 'sqrt') return h('msqrt', [inner])
    return name === 'abs' ? fenced(inner, '||') : row(symbol(name), fenced(inner))
  }

  function plain(node: Syntax): VNode {
    switch (node.type) {
      case 'number':
        return number(node)
      case 'name':
        return symbol(node.name)
      case 'negate':
        return row(operator('−'), within(node.operand, isSum(node.operand) || isSigned(node.operand)))
      case 'binary':
        return operation(node)
      case 'call':
        return call(node)
    }
  }

  function of(node: Syntax): VNode {
    const isAtFault = fault && node.span[0] >= fault[0] && node.span[1] <= fault[1]
    return isAtFault ? h('mrow', { class: 'fault' }, [plain(node)]) : plain(node)
  }

  return of(whole)
}
