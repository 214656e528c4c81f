import { nextTick } from 'vue'
import type { Path } from '../../core/common/problems'
import { itemOf } from '../document/items'
import { pathKey } from '../document/paths'
import { useProject } from '../stores/project'
import { useSelection } from '../stores/selection'

const controls = ':is(input, select, textarea, button):enabled'

/** Selects the item that holds a place, and puts the focus in the inspector's field that is nearest to it. */
export async function reveal(path: Path): Promise<void> {
  useSelection().select(itemOf(useProject().document, path))
  await nextTick()
  const fields = [...document.querySelectorAll<HTMLElement>('#inspector [data-path]')]
  const nearest = path
    .map((_, i) => pathKey(path.slice(0, i + 1)))
    .flatMap((key) => fields.filter((field) => field.dataset.path === key))
    .at(-1)
  const control = nearest?.querySelector<HTMLElement>('input, select') ?? nearest?.querySelector<HTMLElement>(controls)
  const folded = control?.closest('details')
  if (folded) folded.open = true
  control?.focus()
}
