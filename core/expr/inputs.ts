import { refuse } from '../common/problems'
import { createFormula } from './compile'
import { differentiate } from './derivative'
import { evaluate, evaluateAll } from './evaluate'
import type { Formula, Inputs } from './formula'
import { binary, degreeIn, namesIn, type Expr } from './tree'

function replaced(tree: Expr, leaf: (tree: Expr) => Expr): Expr {
  return 'operands' in tree
    ? ({ ...tree, operands: tree.operands.map((operand) => replaced(operand, leaf)) } as Expr)
    : leaf(tree)
}

/** `derived` lists the parameters that are formulas of others, each after those that it names. */
export function createInputs(
  given: Readonly<Record<string, Formula>>,
  derived: readonly { name: string; tree: Expr; uses: string[] }[],
): Inputs {
  // In an input's own formula a parameter keeps its value in the case, so that Omega*t/10 ramps Omega up to it.
  const trees = new Map(Object.entries(given).map(([name, { tree }]) => [name, tree]))
  const following = (tree: Expr, time: number): Expr =>
    replaced(tree, (leaf) => {
      const input = leaf.type === 'parameter' ? trees.get(leaf.name) : undefined
      return input ? replaced(input, (inner) => (inner.type === 'variable' ? { ...inner, index: time } : inner)) : leaf
    })
  for (const { name, tree, uses } of derived)
    if (!trees.has(name) && uses.some((used) => trees.has(used))) trees.set(name, following(tree, 0))
  const isVarying = (tree: Expr): boolean => [...namesIn(tree)].some((name) => trees.has(name))
  const movesPoints = (tree: Expr): boolean =>
    'operands' in tree &&
    (tree.operands.some(movesPoints) ||
      (tree.type === 'curve' && isVarying({ ...tree, operands: [{ type: 'constant', value: 0 }] })))

  return {
    touches: ({ tree }) => isVarying(tree),
    apply(formula, time = 0) {
      const { tree, source, path } = formula
      if (!isVarying(tree)) return formula
      if (movesPoints(tree))
        refuse(
          path,
          'It calls a function whose points depend on a parameter that varies in time. Keep that parameter fixed.',
        )
      return createFormula(following(tree, time), source, { quantity: 'any' }, path)
    },
  }
}

/** The values of its argument at which a node jumps or bends. */
function bendsOf(tree: Expr, parameters: Float64Array): { argument: Expr; at: ArrayLike<number> } | undefined {
  if (tree.type === 'curve') return { argument: tree.operands[0], at: evaluateAll(tree.curve.abscissae, parameters) }
  if (tree.type === 'unary' && (tree.operation === 'abs' || tree.operation === 'sign'))
    return { argument: tree.operands[0], at: [0] }
  if (tree.type === 'binary' && (tree.operation === 'min' || tree.operation === 'max'))
    return { argument: binary('-', ...tree.operands), at: [0] }
  return undefined
}

/** The times at which a function's point is passed, or abs, sign, min or max switches, by an argument a·t + b. */
export function cornersOf(tree: Expr, parameters: Float64Array): number[] {
  if (!('operands' in tree)) return []
  const inner = tree.operands.flatMap((operand) => cornersOf(operand, parameters))
  const bends = bendsOf(tree, parameters)
  if (!bends || degreeIn(bends.argument, ['t']) !== 1 || hasOtherVariable(bends.argument)) return inner
  const [offset, slope] = [bends.argument, differentiate(bends.argument, 't')].map((part) => evaluate(part, parameters))
  return inner.concat(Array.from(bends.at, (value) => (value - offset) / slope).filter(Number.isFinite))
}

function hasOtherVariable(tree: Expr): boolean {
  return tree.type === 'variable' ? tree.name !== 't' : 'operands' in tree && tree.operands.some(hasOtherVariable)
}
