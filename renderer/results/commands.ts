import { freeName } from '../commands/additions'
import { baseName } from '../document/names'
import { readAt, writeAt } from '../document/paths'
import { useCommands } from '../stores/commands'
import { chooseToSave } from '../stores/files'
import { accepted, host } from '../stores/host'
import { notify } from '../stores/notices'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import { useWorkspace } from '../stores/workspace'
import { saveAs } from './saving'
import { useShown } from './shown'

/** Whether the study in view is a static one of a solid. */
export function canRefine(): boolean {
  const [{ study }, { document }] = [useShown(), useProject()]
  return document.model.kind === 'solid' && readAt(document, ['studies', study ?? '', 'kind']) === 'static'
}

/** Runs the study that refines the one in view, and adds it first if there is none. */
async function refine(): Promise<void> {
  const [project, results, { study }] = [useProject(), useResults(), useShown()]
  const studies = Object.entries(project.document.studies ?? {})
  const [known] = studies.find(([, { kind, of }]) => kind === 'convergence' && of === study) ?? []
  const name = known ?? freeName(project.document, 'studies', 'refined')
  if (known === undefined) {
    project.edit('Add refine and compare', (draft) =>
      writeAt(draft, ['studies', name], { kind: 'convergence', of: study }),
    )
    results.transfer(name)
  }
  if (results.stateOf(name) === 'current') results.show(name)
  else await results.run(name)
}

function warnOfCaveats(): void {
  const { stamp } = useShown()
  if (stamp) notify(`The exported file does not carry this result's caveats: ${stamp}.`, 'warning')
}

const fileStem = (): string => `${useWorkspace().stem} - ${useShown().name}`

async function exportVtu(): Promise<void> {
  const { writeVtu } = await import('../../core/formats/vtu')
  const { solution } = useShown()
  if (!solution) return
  await saveAs(fileStem(), 'vtu', writeVtu(solution))
  warnOfCaveats()
}

async function exportPvd(): Promise<void> {
  const { writePvd } = await import('../../core/formats/vtu')
  const path = await chooseToSave(`${fileStem()}.pvd`, [{ name: 'ParaView collection', extensions: ['pvd'] }])
  const { solution } = useShown()
  if (!path || !solution) return
  const name = baseName(path)
  for (const [file, text] of writePvd(solution, name))
    if (!accepted(await host().writeFile(path.slice(0, -name.length) + file, new TextEncoder().encode(text)))) return
  notify(`Saved ${name}, with a .vtu file beside it for each frame`)
  warnOfCaveats()
}

export function useResultCommands(): void {
  const enabled = (): boolean => useShown().solution?.fields.displacement?.mesh.kind === 'plane'
  const toParaView = { menu: 'File', submenu: 'Export to ParaView', group: 'export', enabled } as const
  useCommands().register(
    { id: 'result.exportVtu', title: 'One file (VTU)…', ...toParaView, run: exportVtu },
    { id: 'result.exportPvd', title: 'A file for each frame (PVD)…', ...toParaView, run: exportPvd },
    { id: 'result.refine', title: 'Refine and compare', menu: 'Run', group: 'refine', enabled: canRefine, run: refine },
  )
}
