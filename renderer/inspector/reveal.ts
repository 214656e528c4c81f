import { nextTick } from 'vue'
import type { Path } from '../../core/common/problems'
import { pageOf } from '../document/items'
import { pathKey } from '../document/paths'
import { useProject } from '../stores/project'
import { useSelection } from '../stores/selection'

const controls = ':is(input, select, textarea, button):enabled'

/** Selects the item that holds a place, and puts the focus in the inspector's field that is nearest to it. */
export async function reveal(path: Path): Promise<void> {
  useSelection().select(pageOf(useProject().document, path))
  await nextTick()
  const fields = [...document.querySelectorAll<HTMLElement>('#inspector [data-path]')]
  const nearest = [...path, 0]
    .map((_, i) => pathKey(path.slice(0, i)))
    .flatMap((key) => fields.filter((field) => field.dataset.path === key))
    .at(-1)
  const control =
    nearest?.querySelector<HTMLElement>(':is(input, select):not([data-name])') ??
    nearest?.querySelector<HTMLElement>(controls)
  const folded = control?.closest('details')
  if (folded) folded.open = true
  control?.focus()
}
