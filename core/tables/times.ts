import type { ReadingOptions } from './options'

type Order = NonNullable<ReadingOptions['dates']>

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']
const MONTH = `(?:${MONTHS.join('|')})[a-z]{0,6}\\.?`
const DATE = [
  String.raw`\d{1,4}-\d\d?-\d{1,4}|\d{1,4}/\d\d?/\d{1,4}|(?:\d{4}\.\d\d?\.\d\d?|\d\d?\.\d\d?\.(?:\d{4}|\d\d))`,
  String.raw`\d\d?[-. ]{1,2}${MONTH}[-, ]{1,2}\d{2,4}`,
  String.raw`${MONTH} \d\d?,? \d{4}`,
].join('|')
const CLOCK = String.raw`(\d{1,5}):(\d\d)(?::(\d\d))?([.,]\d+)?(?:\s?([ap])\.?m\.?)?(?: ?(z|utc|gmt|[-+]\d\d(?::?\d\d)?))?`
const MOMENT = new RegExp(`^(?:(${DATE})(?:$|[T_]|,? {1,2}))?(?:${CLOCK})?$`, 'i')
export const DAY = 86400

export function isMoment(cell: string): boolean {
  return cell.length > 3 && cell.length < 60 && MOMENT.test(cell)
}

/** Days since 1970, or NaN where there is no such date. */
function dayOf(date: string, order: Order): number {
  const parts = date.split(/[-/., ]+/)
  const named = parts.findIndex((part) => /^[a-z]/i.test(part))
  const numbers = parts.map((part, i) => (i === named ? MONTHS.indexOf(part.slice(0, 3).toLowerCase()) + 1 : +part))
  const used = parts[0].length === 4 && named ? 'ymd' : named < 0 ? order : named ? 'dmy' : 'mdy'
  const [year, month, day] = [...'ymd'].map((part) => numbers[used.indexOf(part)])
  const moment = new Date(Date.UTC(year > 99 ? year : year + (year < 69 ? 2000 : 1900), month - 1, day))
  return moment.getUTCMonth() === month - 1 && moment.getUTCDate() === day ? moment.getTime() / (1000 * DAY) : NaN
}

function secondsOf([, , first, second, third, fraction = '', half, zone = '']: RegExpExecArray): number {
  if (first === undefined) return 0
  const part = Number(`0${fraction.replace(',', '.')}`)
  if (+second > 59 || +third > 60 || (half && +first > 12)) return NaN
  // A spreadsheet shows 12:34.5 for minutes and seconds.
  if (third === undefined && fraction) return 60 * +first + +second + part
  const hours = half ? (+first % 12) + (/p/i.test(half) ? 12 : 0) : +first
  const [, sign, zoneHours = 0, zoneMinutes = 0] = /([-+])(\d\d):?(\d\d)?/.exec(zone) ?? []
  const ahead = (sign === '-' ? -60 : 60) * (60 * +zoneHours + +zoneMinutes)
  return 3600 * hours + 60 * +second + +(third ?? 0) + part - ahead
}

export interface Times {
  /** Seconds since the first, with NaN for empty cells. */
  values: Float64Array
  start: string
  hasDates: boolean
  hasClock: boolean
  /** How it was read, where that is a convention. */
  note?: string
}

/** The entry at fault, and what is wrong with it. */
export interface TimeFault {
  at: number
  fault: string
}

export function readTimes(cells: readonly string[], order?: Order): Times | TimeFault {
  const values = new Float64Array(cells.length).fill(NaN)
  const dateIndex = new Int32Array(cells.length)
  const dates = new Map<string, { index: number; at: number }>()
  let first: RegExpExecArray | undefined
  let hasClock = false
  let hasSeconds = false
  for (let at = 0; at < cells.length; at++) {
    if (!cells[at]) continue
    const match = isMoment(cells[at]) ? MOMENT.exec(cells[at]) : null
    values[at] = match ? secondsOf(match) : NaN
    if (!match || Number.isNaN(values[at])) return { at, fault: 'is no date or clock time.' }
    first ??= match
    if (!match[1] !== !first[1]) return { at, fault: `is not written like the first, "${first[0]}".` }
    hasClock ||= match[2] !== undefined
    hasSeconds ||= (match[4] ?? match[5] ?? match[6]) !== undefined
    if (!match[1]) continue
    const known = dates.get(match[1]) ?? { index: dates.size, at }
    dates.set(match[1], known)
    dateIndex[at] = known.index
  }
  const days = dates.size ? daysOf([...dates.keys()], order) : [0]
  if (!Array.isArray(days)) return { ...days, at: [...dates.values()][days.at].at }
  const notes = hasClock && !hasSeconds && !dates.size ? ['is read as hours and minutes'] : []
  if (!dates.size && passMidnight(values)) notes.push('runs past midnight')
  const origin = values.find((value) => !Number.isNaN(value)) ?? 0
  // Rounding to nanoseconds removes the noise of subtracting two times of day.
  values.forEach(
    (value, i) => (values[i] = (days[dateIndex[i]] - days[0]) * DAY + Math.round((value - origin) * 1e9) / 1e9),
  )
  return { values, start: first?.[0] ?? '', hasDates: dates.size > 0, hasClock, note: notes.join(' and ') || undefined }
}

/** Points between the parts mean the day first. Otherwise only the dates themselves can tell. */
function daysOf(dates: string[], order?: Order): number[] | TimeFault {
  const orders: Order[] = order ? [order] : /^\d+\.\d+\./.test(dates[0]) ? ['dmy'] : ['dmy', 'mdy']
  const readings = orders.map((each) => dates.map((date) => dayOf(date, each)))
  const [one, other] = readings.filter((days) => !days.some(Number.isNaN))
  if (!one) return { at: Math.max(...readings.map((days) => days.findIndex(Number.isNaN))), fault: 'is no date.' }
  const differs = other?.findIndex((day, i) => day - other[0] !== one[i] - one[0]) ?? -1
  return differs < 0
    ? one
    : { at: differs, fault: 'may have the day or the month first. Set "dates" to "dmy" or "mdy".' }
}

/** A clock that falls back by over half a day has passed midnight. */
function passMidnight(values: Float64Array): boolean {
  let added = 0
  let last = NaN
  values.forEach((value, i) => {
    if (last - value > DAY / 2 && last < DAY) added += DAY
    if (!Number.isNaN(value)) last = value
    values[i] += added
  })
  return added > 0
}
