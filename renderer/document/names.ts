import { referencedFiles, type Case } from '../../core/case'
import type { Path } from '../../core/common/problems'
import { samePath } from './paths'

/** `stem`, or else the first of `stem2`, `stem3`, … that is free. */
export function freshName(stem: string, taken: Iterable<string>): string {
  const used = new Set(taken)
  if (!used.has(stem)) return stem
  const base = stem.replace(/\d+$/, '')
  let number = 2
  while (used.has(`${base}${number}`)) number++
  return `${base}${number}`
}

export function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path
}

export function withoutExtension(name: string): string {
  return name.replace(/\.[^.]*$/, '')
}

/** A name for a new file that no other place of the case uses. */
export function freeFileName({ document }: Case, name: string, place: Path): string {
  const others = referencedFiles(document).filter(({ path }) => !samePath(path, place))
  const stem = withoutExtension(name)
  const extension = name.slice(stem.length)
  const taken = others.filter(({ file }) => file.endsWith(extension)).map(({ file }) => withoutExtension(file))
  return freshName(stem, taken) + extension
}

/** Such as "3 rows". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
}
