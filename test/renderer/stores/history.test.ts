import { expect, test } from 'vitest'
import { createHistory } from '../../../renderer/stores/history'

test('a drag is one step, and the next drag another', () => {
  const history = createHistory(0)
  for (const state of [1, 2, 3]) history.change('Drag', state, 'point')
  history.endMerge()
  for (const state of [4, 5]) history.change('Drag', state, 'point')
  const states = [history.undo, history.undo, history.undo, history.redo, history.redo].map((step) => {
    step()
    return history.present.value
  })
  expect(states).toEqual([3, 0, 0, 3, 5])
})

test('a change after an undo drops what was undone, and merges with nothing', () => {
  const history = createHistory(0)
  history.change('First', 1)
  history.change('Drag', 2, 'point')
  history.undo()
  history.change('Drag', 3, 'point')
  expect(history.redoLabel.value).toBeUndefined()
  history.undo()
  expect([history.present.value, history.undoLabel.value]).toEqual([1, 'First'])
})
