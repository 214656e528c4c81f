import { describe, expect, it } from 'vitest'
import { beamOf } from '../../../renderer/sketch/beam/layout'
import { copySegments } from '../../../renderer/sketch/beam/table/copy'
import { pasteSegments } from '../../../renderer/sketch/beam/table/paste'
import { sheetOf } from '../../../renderer/sketch/edit/sheet'
import { beamCase, edit, steel } from './editing'

const blank = sheetOf(beamCase([], {}, { L: { value: '1 m' }, d: { value: '1 in' } }))
const round = (length: string, diameter: string) => ({ length, elements: 10, section: { diameter }, material: steel })
const shaft = [round('300 mm', '40.5 mm'), round('1200 mm', '25 mm')]

describe('pasted segments', () => {
  it.each([
    ['no headers', '300\t40.5\n1200\t25\n'],
    ['decimal commas', '300\t40,5\r\n1200\t25\r\n'],
    ['semicolons', 'Länge;Durchmesser\n300;40,5\n1200;25'],
    ['capitals', 'LENGTH [MM]\tDIAMETER [MM]\n300\t40.5\n1200\t25'],
    ['commas', 'length,diameter\n300,40.5\n1200,25'],
    ['another order', 'OD (mm)\tL / mm\n40.5\t300\n25\t1200'],
    ['a row of units', 'Length\tDiameter\n[mm]\tmm\n300\t40.5\n1200\t25'],
    ['units in the cells', 'length_m\tØ\n300 mm\t40.5mm\n1200 mm\t25'],
    ['a title, row numbers and a total', 'Shaft A\nID\tLength\tDia.\n1\t300\t40.5\n\n2\t1200\t25\nTotal\t1500\t'],
  ])('are read with %s', (_, text) => expect(pasteSegments(text, blank).segments).toEqual(shaft))

  it('keep the units of their headers, and say how they were read', () => {
    const { segments, report } = pasteSegments(
      'Part\tL [in]\tD\td\tE [GPa]\tG [GPa]\nhub\t1.250\t40\t10\t70\t26',
      blank,
    )
    expect(segments).toEqual([
      {
        length: '1.25 in',
        elements: 10,
        section: { diameter: '40 mm', innerDiameter: '10 mm' },
        material: { E: '70 GPa', G: '26 GPa', density: steel.density },
      },
    ])
    expect(report).toBe(
      'Read 1 row as Length in in, Diameter in mm, Bore in mm, E in GPa, G in GPa. Left out: the column "Part".',
    )
  })

  it('may be formulas, and mix kinds of section', () => {
    expect(pasteSegments('L/2\td', blank).segments).toEqual([round('L/2', 'd')])
    const { segments } = pasteSegments('Length\tDiameter\tWidth\tHeight\n100\t20\t\t\n100\t\t30\t5\n100\t8', blank)
    expect(segments.map(({ section }) => section)).toEqual([
      { diameter: '20 mm' },
      { width: '30 mm', height: '5 mm' },
      { diameter: '8 mm' },
    ])
  })

  it('fill the table from the focused cell', () => {
    const sheet = sheetOf(beamCase(['1 m', '2 m', '3 m']))
    expect(pasteSegments('30\n40', sheet, { row: 1, column: 1 }).segments).toEqual([
      round('1 m', '20 mm'),
      round('2 m', '30 mm'),
      round('3 m', '40 mm'),
    ])
    expect(() => pasteSegments('30\n40', sheet, { row: 2, column: 1 })).toThrow('Row 2 also needs Length')
  })

  it.each([
    ['1,200\t40\n300\t25', 'Row 1, Length: "1,200" may hold a decimal mark or a thousands separator'],
    ['1.200\t40\n300\t25', 'may hold a decimal mark'],
    ['1,5\t40.5', 'Use one decimal mark'],
    ['300,5\n200,25', 'may be one number or two'],
    ['1\t300\t40\n2\t200\t30\n3\t100\t20', 'may be row numbers'],
    ['300\t20\t40', 'Row 1, Bore: "40" is not less than the diameter'],
    ['300\t1/2', 'is not a plain number'],
    ['300\t40\n\t25', 'Row 2, Length: the cell is empty'],
    ['300\t-40', 'Row 1, Diameter: "-40" cannot be used'],
    ['300 kg\t40', 'cannot be used'],
    ['300\t40\n#REF!\t25', 'Mend it in the spreadsheet'],
    ['Length\tRadius\n300\t20', 'Nothing is known of the column "Radius"'],
    ['Length [furlong]\tOD\n300\t20', '"furlong" is no unit'],
    ['Length\tOD\tDiameter\n300\t20\t20', 'both mean Diameter'],
    ['Length\tOD\tE\n300\t20\t210', 'is unlikely in MPa'],
    ['Length\tHeight\n300\t20', 'also needs Width'],
    ['Length\tOD\n300\t20\t5', 'more cells'],
    ['Length\tOD', 'no rows'],
  ])('are refused: %j', (text, message) => expect(() => pasteSegments(text, blank)).toThrow(message))

  it('come back from a copy', () => {
    const document = edit(beamCase(['-d + L', '0.25 m'], {}, blank.document.parameters), (draft) => {
      beamOf(draft).segments[1] = {
        length: '250 mm',
        elements: 3,
        section: { EI: '5e9 N*mm^2', massPerLength: '2 kg/m' },
      }
    })
    const text = copySegments(sheetOf(document))
    expect(text).toContain("\n'-d + L\t20\t")
    expect(
      copySegments(
        sheetOf(beamCase([], { segments: pasteSegments(text, sheetOf(document)).segments }, document.parameters)),
      ),
    ).toBe(text)
  })
})
