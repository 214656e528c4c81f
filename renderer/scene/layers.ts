import { useShown } from '../results/shown'
import { contactDetails } from '../results/views/contact/pair'
import type { MenuEntry } from '../widgets/options'
import { usePicture } from './picture'
import { useSceneSettings } from './settings'

type Switch = 'ghost' | 'symbols' | 'orbits' | 'meshLines' | 'banded' | 'extremes'

const revolutions = { 'Section only': 0, Half: 0.5, 'Cut away': 0.75, Whole: 1 }

/** What can be switched on and off in the picture that is shown now. */
export function layerEntries(): MenuEntry[] {
  const settings = useSceneSettings()
  const { mesh, field, deforms } = usePicture()
  const { solution } = useShown()
  const toggle = (label: string, key: Switch): MenuEntry => ({
    label,
    checked: settings[key],
    run: () => (settings[key] = !settings[key]),
  })
  const share = (label: string, value: number, checked = settings.solidShare === value): MenuEntry => ({
    label,
    group: 'body',
    checked,
    run: () => (settings.solidShare = value),
  })
  const common = [
    ...(deforms ? [toggle('Undeformed shape', 'ghost')] : []),
    ...(field ? [toggle('Colour in bands', 'banded')] : []),
  ]
  if (mesh?.kind !== 'plane') {
    const orbits = field?.components.length === 2 ? [toggle('Orbits', 'orbits')] : []
    return [...common, toggle('Supports, loads and probes', 'symbols'), ...orbits]
  }
  const body =
    mesh.plane === 'axisymmetric'
      ? Object.entries(revolutions).map(([label, value]) => share(label, value))
      : [share('Section only', 0), share('Extruded', 0.75, settings.solidShare > 0)]
  return [
    ...common,
    ...(field ? [toggle('Mesh lines', 'meshLines'), toggle('Largest and smallest', 'extremes')] : []),
    ...(solution && contactDetails(solution) ? [toggle('Stick and slip', 'symbols')] : []),
    ...body,
  ]
}
