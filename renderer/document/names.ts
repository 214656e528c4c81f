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
