import { startsWith, type Path } from '../../core/common/problems'

type Container = Record<string | number, unknown>

export function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null
}

export function samePath(a: Path, b: Path): boolean {
  return a.length === b.length && startsWith(a, b)
}

/** A text that stands for the path in maps and attributes. */
export function pathKey(path: Path): string {
  return JSON.stringify(path)
}

export function readAt(root: unknown, path: Path): unknown {
  return path.reduce((node, key) => (isContainer(node) && Object.hasOwn(node, key) ? node[key] : undefined), root)
}

/** Makes whatever is missing on the way. `undefined` removes the key, or the entry of a list. */
export function writeAt(root: unknown, path: Path, value: unknown): void {
  if (!isContainer(root)) return
  const [key, ...rest] = path
  if (rest.length) {
    if (!isContainer(readAt(root, [key]))) {
      if (value === undefined) return
      root[key] = typeof rest[0] === 'number' ? [] : {}
    }
    writeAt(root[key], rest, value)
  } else if (value !== undefined) root[key] = value
  else if (Array.isArray(root)) root.splice(Number(key), 1)
  else delete root[key]
}
