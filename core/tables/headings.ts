import { parseUnit } from '../expr/units'

export interface Heading {
  header: string
  name: string
  /** As written. */
  unit: string
}

/** What instruments and people write, in any case of letters, for the units of formulas. */
const SPELLINGS: Record<string, string> = {
  s: 'sec secs second seconds sek',
  ms: 'msec millisecond milliseconds',
  us: 'usec µsec',
  min: 'mins minute minutes',
  h: 'hrs hour hours',
  day: 'days',
  m: 'meter meters metre metres',
  mm: 'millimeter millimeters millimetre millimetres',
  um: 'micron microns',
  in: 'inches',
  mil: 'mils',
  N: 'newton newtons',
  kN: 'kn',
  V: 'volt volts',
  A: 'amp amps ampere',
  W: 'watt watts',
  K: 'kelvin °k',
  Hz: 'hz hertz',
  rpm: 'rpm u/min',
  deg: 'degree degrees',
  mL: 'ml',
  kPa: 'kpa',
  GPa: 'gpa',
  '°C': '*c ºc ˚c ℃ °c degc celsius',
  '°F': '*f ºf ˚f ℉ °f degf fahrenheit',
}
const spelt = new Map(
  Object.entries(SPELLINGS).flatMap(([unit, words]) => words.split(' ').map((word) => [word, unit] as const)),
)
/** Here the case of the letters matters: `mpa` may be millipascals. */
const speltExactly = new Map(Object.entries({ Mpa: 'MPa', MPA: 'MPa', d: 'day', l: 'L', Nm: 'N*m', kNm: 'kN*m' }))
const NO_UNIT = /^(?:[-–—1#]|none|sequence|index)?$/i
/** Units that formulas do not know, but that mark a row as one of units. */
const OTHER_UNITS = /^(?:a\.?u\.?|counts?|db\w?|ohms?|[kM]?Ω|[µμu](?:ε|e|strain)|strain|cycles|lbs|%\s?rh|[CF])$/i

/** The unit as formulas spell it. One that they do not know stays as it is. */
export function tidyUnit(written: string): string {
  if (NO_UNIT.test(written)) return ''
  if (parseUnit(written)) return written
  const tidy = written
    .replace(/^(?:deg\.?|degrees|°) ([CF])$/i, '°$1')
    .replace(/^\*[CF]$|[\p{L}°˚℃℉]+/gu, (word) =>
      parseUnit(word) ? word : (speltExactly.get(word) ?? spelt.get(word.toLowerCase()) ?? word),
    )
    .replace(/(?<=\p{L})([23])(?!\d)/gu, '^$1')
  return parseUnit(tidy) ? tidy : written
}

function isUnit(text: string): boolean {
  return text.length < 80 && !NO_UNIT.test(text) && (!!parseUnit(tidyUnit(text)) || OTHER_UNITS.test(text))
}

export function withoutBrackets(cell: string): string {
  return /^(\[.*\]|\([^()]*\))$/.test(cell) ? cell.slice(1, -1).trim() : cell
}

/** Whether most of the cells that hold something are units. */
export function areUnits(cells: string[]): boolean {
  const filled = cells.filter((cell) => !NO_UNIT.test(withoutBrackets(cell)))
  const units = filled.filter((cell) => withoutBrackets(cell) !== cell || isUnit(cell))
  if (!filled.length) return cells.some((cell) => /-/.test(cell))
  // Half will do, unless they are letters that may as well be names, as in "t,h".
  const isTelling = cells[0] === 's' || units.some((cell) => cell.length > 1)
  return 2 * units.length + Number(isTelling) > filled.length
}

function splitHeader(header: string): Heading {
  const whole = { header, name: header, unit: '' }
  const open = header.endsWith(']') ? header.lastIndexOf('[') : -1
  if (open > 0) return { header, name: header.slice(0, open).trim(), unit: header.slice(open + 1, -1).trim() }
  if (header.length > 200) return whole
  // Loggers add a serial number or a time zone.
  const bare = header.replace(/\s*\([^()]*(?:S\/N|#)[^()]*\)$|[ ,-]+(?:GMT|UTC) ?[-+][\d:]+$/, '')
  const [, name, space, unit] = /^(.+?)([,\s]*)\((.+)\)$/.exec(bare) ?? /^(.+)(, )(\S+)$/.exec(bare) ?? []
  // u(L) is a value at a place, and "k, N" two names.
  const isSymbol =
    space === '' ? /^[LhgAdlCF]$/.test(unit) : !bare.endsWith(')') && /^[a-z]$/i.test(unit) && name.length < 2
  if (unit && !isSymbol && (isUnit(unit) || unit === '-')) return { header, name, unit }
  return /(GMT|UTC) ?[-+]/.test(header) ? { ...whole, name: bare } : whole
}

/** `t/s` names a unit only where all its neighbours do likewise, since `x/L` is a ratio. */
export function splitHeaders(headers: string[]): Heading[] {
  const slashed = headers.filter(Boolean).map((header) => /^([^/[]+)\/(.+)$/.exec(header))
  const bySlash =
    slashed.every((match) => match && isUnit(withoutBrackets(match[2].trim()))) &&
    slashed.some((match) => match && (match[1].length > 3 || match[2].length > 1))
  if (!bySlash) return headers.map(splitHeader)
  return headers.map((header) => {
    const [name, ...rest] = header.split('/')
    return { header, name: name.trim(), unit: withoutBrackets(rest.join('/').trim()) }
  })
}
