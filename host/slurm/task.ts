// One task of a job array. A crash ends it, and whoever submitted it decides what to run again.
import { closeSync, openSync, readFileSync } from 'node:fs'
import { deserialize } from 'node:v8'
import { messageOf } from '../errors'
import { buildDigest } from '../runs/digest'
import { appendRecord, keyOf } from '../runs/records'
import { Runner } from '../runs/runner'
import { answersPath, type Assignment } from './files'

async function runTask(path: string, task: number): Promise<void> {
  const { build, origin, order, shares } = deserialize(readFileSync(path)) as Assignment
  if (build !== buildDigest()) throw new Error('This node has another build of Vademecum or of Node.')
  const runner = new Runner(origin)
  for (const index of shares[task]) {
    const { bytes, accident } = await runner.solve(order, index)
    if (accident) throw new Error(deserialize(bytes).failure)
    // A network file system shows other machines what was written once the file is closed.
    const file = openSync(answersPath(path, task), 'a')
    appendRecord(file, keyOf(order.points[index]), bytes)
    closeSync(file)
  }
}

runTask(process.argv[2], Number(process.argv[3])).catch((error) => {
  console.error(messageOf(error))
  process.exitCode = 1
})
