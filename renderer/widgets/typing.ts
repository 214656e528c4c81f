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
