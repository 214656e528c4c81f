export function isTyping(target: EventTarget | null): target is HTMLElement {
  return target instanceof HTMLElement && target.matches('input:not([type=checkbox], [type=range]), textarea, select')
}

/** Leaving a field commits what was typed in it. */
export function commitTyping(): void {
  const field = document.activeElement
  if (!isTyping(field)) return
  field.blur()
  field.focus()
}

let typedIn: EventTarget | null = null
addEventListener('input', ({ target }) => (typedIn = target), true)
addEventListener('focusout', () => (typedIn = null), true)
addEventListener('keydown', ({ key }) => (key === 'Enter' || key === 'Escape') && (typedIn = null), true)

/** Undo then belongs to the field, not to the project. */
export function hasUncommittedText(): boolean {
  return isTyping(typedIn) && !typedIn.matches('select') && typedIn === document.activeElement
}
