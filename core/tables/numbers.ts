const NUMBER = /^[-+−]?(\d+([.,]\d*)?|[.,]\d+)([eEdD][-+−]?\d+)?$/

export function isNumber(cell: string): boolean {
  return NUMBER.test(cell)
}

/** Takes either decimal mark, the typographic minus and Fortran's `1D3`. */
export function toNumber(cell: string): number {
  const plain = Number(cell)
  return Number.isNaN(plain) ? Number(cell.replace(',', '.').replaceAll('−', '-').replace(/d/i, 'e')) : plain
}

/** `1,234` and `1.234` may each be a thousand and more, or one and a bit. */
export function mayGroupThousands(cell: string): boolean {
  return /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell)
}

/** Also a number with its thousands grouped or its unit attached, as opposed to a label or a date. */
export function isMeantAsNumber(cell: string): boolean {
  return isNumber(cell) || /^[-+−]?(\d{1,3}([\s.,'’]\d{3})+([.,]\d+)?|[\d.,]+\s[\p{L}°%][^\s]*)$/u.test(cell)
}
