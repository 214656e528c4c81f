import { computed } from 'vue'
import { freeName } from '../commands/additions'
import { ask } from '../dialogs/ask'
import { baseName, counted } from '../document/names'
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

/** The file dialog asks only about the one file that was named. */
async function mayReplace(folder: string, files: string[]): Promise<boolean> {
  const listing = await host().listFolder(folder)
  if (!accepted(listing)) return false
  const wanted = new Set(files.map((file) => file.toLowerCase()))
  const lines = listing.value.entries.map(({ name }) => name).filter((name) => wanted.has(name.toLowerCase()))
  const text = 'The frames would be written over these files.'
  const question = { title: `Replace ${counted(lines.length, 'file')}?`, text, lines, answers: ['Replace', 'Cancel'] }
  return !lines.length || (await ask(question)) === 'Replace'
}

async function exportPvd(): Promise<void> {
  const { writePvd } = await import('../../core/formats/vtu')
  const path = await chooseToSave(`${fileStem()}.pvd`, [{ name: 'ParaView collection', extensions: ['pvd'] }])
  const { solution } = useShown()
  if (!path || !solution) return
  const name = baseName(path)
  const [folder, files] = [path.slice(0, -name.length), writePvd(solution, name)]
  if (
    !(await mayReplace(
      folder,
      [...files.keys()].filter((file) => file !== name),
    ))
  )
    return
  for (const [file, text] of files)
    if (!accepted(await host().writeFile(folder + file, new TextEncoder().encode(text)))) return
  notify(`Saved ${name}, with a .vtu file beside it for each frame`)
  warnOfCaveats()
}

export function useResultCommands(): void {
  // Computed, so that the menus are not built again at each move of a slider.
  const isPlane = computed(() => Object.values(useShown().solution?.fields ?? {}).at(0)?.mesh.kind === 'plane')
  const enabled = (): boolean => isPlane.value
  const toParaView = { menu: 'File', submenu: 'Export to ParaView', group: 'export', enabled } as const
  useCommands().register(
    { id: 'result.exportVtu', title: 'One file (VTU)…', ...toParaView, run: exportVtu },
    { id: 'result.exportPvd', title: 'A file for each frame (PVD)…', ...toParaView, run: exportPvd },
    { id: 'result.refine', title: 'Refine and compare', menu: 'Run', group: 'refine', enabled: canRefine, run: refine },
  )
}
