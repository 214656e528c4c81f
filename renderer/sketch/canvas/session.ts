import { produce } from 'immer'
import { computed, shallowRef, triggerRef, watch } from 'vue'
import { fromUnit } from '../../../core/expr/units'
import { useProject } from '../../stores/project'
import { useSelection } from '../../stores/selection'
import { sheetOf } from '../edit/sheet'
import { defineParameters, type Answer } from '../edit/typed'
import { useCamera } from './camera'
import type { Board, Editor, Gesture, Prompt, Proposal, Tool } from './editor'
import { selectTool } from './select'
import { roundStep } from './snap'
import type { ScreenPoint } from './view'

const pixelsPerStep = 6
const snapPixels = 8

/** A prompt that is open on the canvas. */
export interface Entry extends Prompt {
  label: string
  at: ScreenPoint
  /** The key that opened it. */
  typed?: string
  /** The name that it suggests for a parameter. */
  stem?: string
}

export type Session = ReturnType<typeof useSession>

/** The state of one editor: the tool in hand, and the proposal that it shows in place of the document. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type
export function useSession(editor: Editor) {
  const project = useProject()
  const selection = useSelection()
  const sheet = computed(() => sheetOf(project.document, project.files))
  const bounds = computed(() => editor.bounds(sheet.value))
  const extent = shallowRef({ width: 800, height: 500 })
  const camera = useCamera(extent, bounds, editor.blankBounds, editor.margin)
  const step = computed(() => roundStep(pixelsPerStep / camera.view.value.scale, fromUnit(1, sheet.value.unit)))
  const proposal = shallowRef<Proposal>()
  const entry = shallowRef<Entry>()

  const shown = computed(() => {
    const change = proposal.value?.change
    if (!change) return sheet.value
    const document = produce(project.document, (draft) => {
      change(draft)
      project.kind.follow?.(project.document, draft, project.files)
    })
    return sheetOf(document, project.files)
  })

  const board: Board = {
    get sheet() {
      return sheet.value
    },
    get view() {
      return camera.view.value
    },
    get step() {
      return step.value
    },
    get reach() {
      return snapPixels / camera.view.value.scale
    },
    get selected() {
      return selection.paths
    },
    show: (next) => (proposal.value = next),
    commit({ label = tool.value.label, change, effect, select }) {
      proposal.value = undefined
      if (change) project.edit(label, change)
      effect?.()
      if (select) selection.select(...select)
    },
    done: () => take(select),
  }

  const select = selectTool(editor)
  const tools = computed(() => [select, ...editor.tools(sheet.value)])
  const tool = shallowRef(tools.value[bounds.value ? 0 : 1])
  const gesture = shallowRef(tool.value.start(board))

  function take(next: Tool): void {
    gesture.value.cancel?.()
    proposal.value = entry.value = undefined
    tool.value = next
    gesture.value = next.start(board)
  }

  /** A gesture's state is its own, so whatever shows it is told after each event. */
  function send<Value>(event: (gesture: Gesture) => Value): Value {
    const answer = event(gesture.value)
    triggerRef(gesture)
    return answer
  }

  function escape(): void {
    proposal.value = undefined
    if (send(({ cancel }) => cancel?.())) return
    if (tool.value === select) selection.clear()
    else take(select)
  }

  function answer(answers: Answer[]): void {
    const open = entry.value
    if (!open) return
    entry.value = undefined
    project.batch(open.label, () => {
      project.edit(open.label, (draft) => defineParameters(draft, answers))
      send(() => open.accept(answers.map(({ quantity }) => quantity)))
    })
  }

  // What was proposed for one document may make no sense for the next, as after an undo in the middle of a drag.
  watch(
    () => project.document,
    () => {
      proposal.value = entry.value = undefined
      if (tool.value === select) gesture.value.cancel?.()
    },
    { flush: 'sync' },
  )

  const selected = computed(() => proposal.value?.select ?? selection.paths)
  const hint = computed(() => gesture.value.hint())
  const idle = computed(() => tool.value === select)
  return {
    editor,
    board,
    camera,
    extent,
    bounds,
    shown,
    selected,
    proposal,
    entry,
    tools,
    tool,
    hint,
    idle,
    take,
    send,
    escape,
    answer,
  }
}
