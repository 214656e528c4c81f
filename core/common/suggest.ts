/** Edits between two words, where swapping neighbours is one edit and case is free. */
function distance(a: string, b: string): number {
  const [first, second] = [a.toLowerCase(), b.toLowerCase()]
  const rows = [Array.from({ length: second.length + 1 }, (_, j) => j)]
  for (let i = 1; i <= first.length; i++) {
    const row = (rows[i] = [i])
    for (let j = 1; j <= second.length; j++) {
      const replace = rows[i - 1][j - 1] + (first[i - 1] === second[j - 1] ? 0 : 1)
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, replace)
      const swapped = i > 1 && j > 1 && first[i - 1] === second[j - 2] && first[i - 2] === second[j - 1]
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1)
    }
  }
  return rows[first.length][second.length]
}

/** The known word that `word` is probably a misspelling of. */
export function nearestWord(word: string, known: Iterable<string>): string | undefined {
  let best: string | undefined
  let least = word.length < 2 ? 1 : word.length < 6 ? 2 : 3
  for (const candidate of known) {
    if (word.length > 64 || Math.abs(candidate.length - word.length) >= least) continue
    const edits = distance(word, candidate)
    if (edits < least) [best, least] = [candidate, edits]
  }
  return best
}

/** The cure for an unknown word: its nearest match, else the choices. It starts with a space, or is empty. */
export function suggest(word: string, known: Iterable<string>): string {
  const choices = [...known]
  const nearest = nearestWord(word, choices)
  if (nearest !== undefined) return ` Did you mean "${nearest}"?`
  if (!choices.length) return ''
  return ` Choose from: ${choices.slice(0, 16).join(', ')}${choices.length > 16 ? ', …' : '.'}`
}
