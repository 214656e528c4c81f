import { z } from 'zod'
import { labelled } from '../expr/schema'

const row = (title: string, least: number, description: string): z.ZodOptional<z.ZodInt> =>
  labelled(z.int().min(least), title, { description }).optional()

/** Each overrides what the reader would find by itself. */
export const readingKeys = {
  sheet: labelled(z.string(), 'Sheet', { description: 'The name of a workbook’s sheet.' }).optional(),
  table: row('Table', 1, 'Which of several tables in the file, from 1.'),
  separator: labelled(
    z.string().regex(/^([^"\r\n]|tab|space|none)$/, 'Give one character, "tab", "space" or "none".'),
    'Separator',
    {
      description: 'One character, or tab, space or none.',
    },
  ).optional(),
  decimal: labelled(z.enum(['.', ',']), 'Decimal mark', { choices: { '.': 'Point', ',': 'Comma' } }).optional(),
  dates: labelled(z.enum(['dmy', 'mdy', 'ymd']), 'Dates', {
    choices: { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' },
  }).optional(),
  headerRow: row('Row of names', 0, 'The file’s row that names the columns, or 0 for none.'),
  unitRow: row('Row of units', 0, 'The file’s row that holds the units, or 0 for none.'),
  firstRow: row('First row', 1, 'The file’s row of the first readings.'),
  lastRow: row('Last row', 1, 'The file’s row of the last readings.'),
  missing: labelled(z.array(z.string()).max(100), 'No reading', {
    description: 'What the logger writes for no reading, such as -9999 or OVER.',
  }).optional(),
  units: labelled(z.record(z.string(), z.string()), 'Units', {
    description: 'Units by column, in place of the file’s.',
  }).optional(),
}

export type ReadingOptions = z.infer<z.ZodObject<typeof readingKeys>>
