import type { LeftDraft } from '../../host/api/drafts'
import { ask } from '../dialogs/ask'
import { useDrafts } from '../stores/drafts'
import { accepted, host } from '../stores/host'
import { notify } from '../stores/notices'
import { useWorkspace } from '../stores/workspace'
import { mayLeave } from './file-actions'

export async function recover({ id }: LeftDraft): Promise<void> {
  if (!(await mayLeave())) return
  const drafts = useDrafts()
  await drafts.inTurn(async () => {
    const outcome = await host().recoverDraft(id)
    if (!accepted(outcome)) return
    const { project, origin, notes } = outcome.value
    await useWorkspace().showUnsaved(project, origin)
    if (notes.length) notify(notes.join('\n'), 'warning')
  })
  await drafts.lookForLeft()
}

export async function discard({ id, name }: LeftDraft): Promise<void> {
  const answer = await ask({
    title: `Discard the unsaved work on ${name}?`,
    text: 'It cannot be recovered afterwards. No saved file is changed.',
    answers: ['Discard', 'Cancel'],
  })
  if (answer !== 'Discard') return
  accepted(await host().discardDraft(id))
  await useDrafts().lookForLeft()
}
