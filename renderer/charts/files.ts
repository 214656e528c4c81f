import { pngOf } from '../results/pictures'
import { csvOf, saveAs } from '../results/saving'
import type { MenuEntry } from '../widgets/options'
import { chartColumns, type Chart, type Origin } from './chart'
import type { Look } from './look'
import { surfaceColumns } from './surface'

/** Pictures are of the `part` in view, and numbers are of the `whole`. */
export function savingEntries(whole: Chart, part: Chart, look: Look, { name, stamp }: Origin): MenuEntry[] {
  const fileName = `${name} - ${whole.title}`
  const csv = (): string => csvOf(whole.surface ? surfaceColumns(whole, whole.surface) : chartColumns(whole), stamp)
  async function drawing(): Promise<string> {
    const { svgOf } = await import('./engine')
    return svgOf(part, { ...look, forFile: true, stamp }, { width: part.square ? 560 : 800, height: 500 })
  }
  return [
    { label: 'Save as SVG', run: async () => saveAs(fileName, 'svg', await drawing()) },
    { label: 'Save as PNG', run: async () => saveAs(fileName, 'png', await pngOf(await drawing())) },
    { label: 'Save as CSV', run: () => saveAs(fileName, 'csv', csv()) },
  ]
}
