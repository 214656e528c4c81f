import { expect } from 'vitest'
import { runStudy, studyKey } from '../../../core/case'
import { readProject, writeProject } from '../../../core/formats/project'

const bytesIn = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength)

/** Arrays are equal bit for bit. JSON has one zero. */
function isSame(a, b) {
  if (typeof a === 'number' && a === b) return true
  if (ArrayBuffer.isView(a)) return a.constructor === b?.constructor && bytesIn(a).equals(bytesIn(b))
}

// A matcher of its own, since an equality tester would stay for the other files of this process.
expect.extend({
  toBeRestored(actual, expected) {
    return { pass: this.equals(actual, expected, [isSame]), message: () => 'It came back changed.', actual, expected }
  },
})

export function expectSurvivesSaving(project) {
  const reopened = readProject(writeProject(project), 'a.vade')
  expect(reopened).toBeRestored({ project, notes: [] })
  return reopened.project
}

/** Solves as the window does. The result must come back from a saved project whole, and up to date. */
export async function solvedAndSaved(source, name) {
  const stored = { key: studyKey(source, name), seconds: 1, result: await runStudy(source, name, { fields: true }) }
  expect(studyKey(expectSurvivesSaving({ ...source, results: { [name]: stored } }), name)).toBe(stored.key)
  return stored.result
}
