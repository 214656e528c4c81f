import { formatNumber } from '../../core/expr/display'
import { counted } from '../document/names'
import { percent } from '../results/measure'
import { timeAt } from '../results/motion'
import { usePlayback } from '../results/playback'
import { useShown } from '../results/shown'
import { contactDetails } from '../results/views/contact/pair'
import { modeName } from '../results/views/modal'
import { solidDetails } from '../results/views/solid'
import { usePicture } from './picture'
import { useSceneSettings } from './settings'

/** The title of the picture, then the facts that a reader of it needs. */
export function captions(): { title: string; facts: string[] } {
  const [shown, picture, playback] = [useShown(), usePicture(), usePlayback()]
  const notes = picture.figure?.notes ?? []
  if (!picture.field || !shown.solution) {
    const nominal = shown.focus ? ["It has the case's own parameters, whatever is chosen below."] : []
    return { title: 'The model, undeformed', facts: [...nominal, ...notes] }
  }
  const { times, mode, progress } = playback
  const moment = picture.isMode
    ? modeName(shown.solution, mode)
    : times && `t = ${formatNumber(timeAt(times, progress), 4)} s`
  const scale = picture.isMode
    ? `Normalised shape: its largest deflection, 1, is drawn as ${picture.length.text(picture.scale)}`
    : `Deformation ${picture.scale === 1 ? 'at true scale' : `× ${formatNumber(picture.scale, 4)}`}`
  const solid = solidDetails(shown.solution)
  const trust = solid
    ? [`${counted(solid.elements, 'element')}, estimated error ${percent(solid.error)} in the energy norm`]
    : []
  const isMarked = useSceneSettings().symbols && contactDetails(shown.solution)?.pairs.length
  const contact = [
    ...(picture.inContact && picture.scale > 1 ? ['Gaps are not magnified, so bodies may seem to overlap.'] : []),
    ...(isMarked ? ['Along a contact, blue sticks and orange slips.'] : []),
  ]
  return {
    title: [shown.name, moment].filter(Boolean).join(' · '),
    facts: [
      ...(shown.focus ? [shown.focus.caption] : []),
      ...(picture.deforms ? [scale] : []),
      ...contact,
      ...trust,
      ...notes,
    ],
  }
}

/** What the picture shows, in a few words and without the study's name. */
export function sceneTitle(): string {
  const [{ contour, isMode }, { name }] = [usePicture(), useShown()]
  const moment = captions().title.slice(name.length + ' · '.length)
  return isMode ? moment : [contour?.title ?? 'Shape', moment].filter(Boolean).join(' at ')
}
