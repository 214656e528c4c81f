import { ProblemList, refuse, type Path } from '../common/problems'
import { suggest } from '../common/suggest'
import { quote } from '../expr/display'

const summaries = ['max', 'min', 'final']

export function isHistory(name: string, offered: readonly string[]): boolean {
  return offered.includes('times') && offered.includes(name) && offered.includes(`${name}.max`)
}

/** The history that a value such as `tip.max` sums up, if any. */
export function historyBehind(name: string, offered: readonly string[]): string | undefined {
  const dot = name.lastIndexOf('.')
  const history = name.slice(0, Math.max(dot, 0))
  return summaries.includes(name.slice(dot + 1)) && isHistory(history, offered) ? history : undefined
}

/** The values to keep of study `of`: all, or those asked for, where a history brings its summaries and `times`. */
export function chooseOutputs(
  asked: readonly string[] | undefined,
  offered: readonly string[],
  of: string,
  path: Path,
): string[] {
  if (!offered.length) refuse(path, `The study ${quote(of)} gives no values. Add a probe.`)
  if (!asked) return [...offered]
  if (!asked.length) refuse(path, 'The list is empty. Name an output, or leave the list out to keep them all.')
  const problems = new ProblemList()
  asked.forEach((name, i) => {
    if (!offered.includes(name))
      problems.error([...path, i], `The study ${quote(of)} gives no ${quote(name)}.${suggest(name, offered)}`)
  })
  problems.throwIfErrors()
  const kept = asked.flatMap((name) =>
    isHistory(name, offered) ? [name, ...summaries.map((summary) => `${name}.${summary}`), 'times'] : name,
  )
  return [...new Set(kept)].filter((name) => offered.includes(name))
}
