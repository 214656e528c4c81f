import type { Path } from '../../../core/common/problems'
import type { Point } from '../../../core/geometry/types'
import type { Figure } from './drawing'
import type { Pointer } from './editor'
import { dragThreshold } from './select'
import type { Session } from './session'
import { panned, pixelsBetween, shifted, toModel, zoomed, type ScreenPoint } from './view'

const arrows: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }

const isDrawn = (path: Path): boolean => path[0] === 'model' && path.length > 2

interface Surface {
  element(): Element | null
  figures(): readonly Figure[]
  /** Opens the first size of the selection. */
  editSelected(): void
}

type Listeners = Record<string, (event: never) => void>

/** Turns the canvas's events into those of the tool in hand, and into moves of the camera. */
export function canvasListeners(session: Session, surface: Surface): Listeners {
  const { board, camera, send } = session
  let pressed: ScreenPoint | undefined
  let panning: ScreenPoint | undefined
  let last: ScreenPoint | undefined
  let spaceHeld = false

  function read(event: MouseEvent): Pointer {
    const { left = 0, top = 0 } = surface.element()?.getBoundingClientRect() ?? {}
    const screen = { sx: event.clientX - left, sy: event.clientY - top }
    const index = event.target instanceof Element && event.target.closest('[data-figure]')?.getAttribute('data-figure')
    const figure = index ? surface.figures()[Number(index)] : undefined
    return { screen, figure, at: toModel(board.view, screen), shift: event.shiftKey, free: event.altKey }
  }

  function openPrompt(typed: string): boolean {
    const prompt = send((gesture) => gesture.prompt?.())
    const at = shifted(last ?? { sx: board.view.width / 2, sy: board.view.height / 4 }, 0, -44)
    if (prompt) session.entry.value = { ...prompt, label: session.tool.value.label, at, typed }
    return Boolean(prompt)
  }

  function press([x, y]: Point, far: boolean): void {
    const step = board.step * (far ? 10 : 1)
    if (!session.idle.value || !board.selected.length) camera.moveTo(panned(board.view, -40 * x, 40 * y))
    else board.commit({ label: 'Nudge', change: session.editor.nudge([x * step, y * step], board) })
  }

  /** Whether the key meant something. */
  function handle({ key, shiftKey }: KeyboardEvent): boolean {
    if (key === ' ') spaceHeld = true
    else if (key === 'Escape') session.escape()
    else if (key in arrows) press(arrows[key], shiftKey)
    else if (key === 'Backspace' && !session.idle.value) send(({ retract }) => retract?.())
    else if (key === 'Delete' && session.editor.remove && board.selected.length && board.selected.every(isDrawn))
      board.commit({ label: 'Delete', change: session.editor.remove(board), select: [] })
    else if (key === 'Enter' && session.idle.value) surface.editSelected()
    else if (key === 'Enter') send(({ confirm }) => (confirm ? confirm() : openPrompt('')))
    else return /^[\d.=-]$/.test(key) && openPrompt(key === '=' ? '' : key)
    return true
  }

  return {
    pointerdown(event: PointerEvent) {
      if (event.button === 2) return
      const pointer = read(event)
      surface.element()?.setPointerCapture(event.pointerId)
      if (event.button === 1 || spaceHeld) return void (panning = pointer.screen)
      pressed = pointer.screen
      send((gesture) => gesture.press?.(pointer))
    },
    pointermove(event: PointerEvent) {
      const pointer = read(event)
      last = pointer.screen
      if (panning) {
        camera.moveTo(panned(board.view, last.sx - panning.sx, last.sy - panning.sy))
        panning = last
      } else if (!session.entry.value) send((gesture) => gesture.move(pointer))
    },
    pointerup(event: PointerEvent) {
      const [pointer, from] = [read(event), pressed]
      panning = pressed = undefined
      if (from) send((gesture) => gesture.release(pointer, pixelsBetween(from, pointer.screen) > dragThreshold))
    },
    pointercancel() {
      panning = pressed = undefined
      session.escape()
    },
    pointerleave: () => pressed || session.entry.value || board.show(),
    wheel(event: WheelEvent) {
      event.preventDefault()
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1)
      if (event.shiftKey || !pixels) camera.moveTo(panned(board.view, -(event.deltaX || pixels), 0))
      else camera.moveTo(zoomed(board.view, Math.exp(-pixels / 600), read(event).screen))
      session.entry.value = undefined
      board.show()
    },
    keydown(event: KeyboardEvent) {
      if (event.ctrlKey || event.metaKey || !handle(event)) return
      if (event.key === 'Escape') pressed = undefined
      event.preventDefault()
      event.stopPropagation()
    },
    keyup: ({ key }: KeyboardEvent) => key === ' ' && (spaceHeld = false),
    blur: () => (spaceHeld = false),
  }
}
