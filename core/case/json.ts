import { refuse } from '../common/problems'
import { quote } from '../expr/display'

export const maxCaseMegabytes = 50
const maxDepth = 64

function place(text: string, position: number): string {
  const lines = text.slice(0, position).split(/\r\n|\r|\n/)
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`
}

function endOfString(text: string, start: number): number {
  let end = start + 1
  while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1
  return end
}

/** Finds what `JSON.parse` lets pass: a key given twice, of which it would drop one, and endless nesting. */
function checkKeys(text: string): void {
  const open: Set<string>[] = []
  let lastString: [number, number] = [0, 0]
  for (let i = 0; i < text.length; i++) {
    const character = text[i]
    if (character === '"') lastString = [i, (i = endOfString(text, i)) + 1]
    else if (character === '}' || character === ']') open.pop()
    else if (character === '{' || character === '[') {
      if (open.push(new Set()) > maxDepth) refuse([], `The case nests more than ${maxDepth} deep at ${place(text, i)}.`)
    } else if (character === ':') {
      const key: string = JSON.parse(text.slice(...lastString))
      const keys = open[open.length - 1]
      if (keys.has(key)) refuse([], `The key ${quote(key)} at ${place(text, lastString[0])} is given twice. Keep one.`)
      if (key === '__proto__')
        refuse([], `The name "__proto__" at ${place(text, lastString[0])} is reserved. Choose another.`)
      keys.add(key)
    }
  }
}

/** The engine names no position for some faults. A prefix is sound if its only fault is that it ends. */
function firstFault(text: string): number {
  const isSound = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length))
      return true
    } catch (error) {
      const { message } = error as Error
      return /end of JSON/.test(message) || Number(/position (\d+)/.exec(message)?.[1]) >= length
    }
  }
  let [low, high] = [0, text.length + 1]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (isSound(middle)) low = middle
    else high = middle
  }
  return low
}

export function parseJson(source: string): unknown {
  if (source.length > maxCaseMegabytes * 2 ** 20)
    refuse([], `A case may be ${maxCaseMegabytes} MB. Put long lists of points in a table, under "data".`)
  const text = source.replace(/^\uFEFF/, '')
  if (!text.trim()) refuse([], 'The case is empty.')
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    const position = firstFault(text)
    const cure =
      position >= text.trimEnd().length
        ? 'The text ends too soon: a closing bracket or quote is missing.'
        : `Look at ${quote(text.slice(position, position + 20).split(/[\r\n]/)[0])} for a missing or extra comma, quote or bracket.`
    refuse([], `The case is not valid JSON at ${place(text, position)}. ${cure}`)
  }
  checkKeys(text)
  return value
}
