import { isEnabled, type Command } from '../stores/commands'
import { isTyping } from '../widgets/typing'

export const onMac = navigator.userAgent.includes('Mac')

/** As this system's keyboard names it. */
export function shortcutText(shortcut: string): string {
  const keys = shortcut.split('+')
  const macKeys: Record<string, string> = { CmdOrCtrl: '⌘', Shift: '⇧', Alt: '⌥' }
  return onMac ? keys.map((key) => macKeys[key] ?? key).join('') : shortcut.replace('CmdOrCtrl', 'Ctrl')
}

function matches(shortcut: string, event: KeyboardEvent): boolean {
  const keys = shortcut.split('+')
  const key = keys[keys.length - 1]
  return (
    (event.key.toLowerCase() === key.toLowerCase() || event.code === `Digit${key}`) &&
    keys.includes('CmdOrCtrl') === (onMac ? event.metaKey : event.ctrlKey) &&
    keys.includes('Shift') === event.shiftKey &&
    keys.includes('Alt') === event.altKey
  )
}

export function commandForKey(commands: Command[], event: KeyboardEvent): Command | undefined {
  if (event.defaultPrevented || document.querySelector('dialog[open]')) return undefined
  const inMenu = event.target instanceof Element && event.target.closest('[role=menu]')
  const isPlain = !event.ctrlKey && !event.metaKey && !/^F\d/.test(event.key)
  if (isPlain && (inMenu || isTyping(event.target))) return undefined
  const bound = commands.filter(({ shortcut, alias }) => [shortcut, alias].some((keys) => keys && matches(keys, event)))
  return bound.find(isEnabled) ?? bound.at(0)
}
