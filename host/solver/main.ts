import { Worker } from 'node:worker_threads'
import { InputError } from '../../core/common/problems'
import type { JobEnd, JobRequest, TrackEnd, TrackRequest } from '../api'
import { messageOf } from '../errors'
import { buildDigest } from '../runs/digest'
import { batchSolver } from '../runs/worker'
import type { PoolMessage, SolverMessage } from './messages'
import { solveStudy, throttled } from './solve'

/**
 * A busy solver never sees its channel close, so a second thread waits for the end of standard input.
 * The system closes that pipe however the parent ends.
 */
const WATCHDOG = `
  const input = new (require('node:net').Socket)({ fd: 0, readable: true, writable: false })
  const end = () => process.kill(process.pid, 'SIGKILL')
  input.on('close', end).on('error', end).resume()
`

const send = (message: SolverMessage): void => void process.send?.(message)

let cores = 1

async function answer(request: JobRequest | TrackRequest): Promise<JobEnd | TrackEnd> {
  const { document, files, study, set, placement } = request
  const monitor = throttled((progress) => send({ progress }))
  monitor.report({ stage: 'Solving' })
  try {
    if ('live' in request) {
      await (await import('../live/job')).trackLive(request, monitor, (update) => send({ update }))
      return { state: 'done' }
    }
    const options = { set, fields: true, monitor, placement, cores: () => cores }
    return { state: 'done', ...(await solveStudy({ document, files }, study, options)) }
  } catch (error) {
    if (error instanceof InputError) return { state: 'refused', problems: error.problems }
    return { state: 'crashed', message: `The solver stopped: ${messageOf(error)}` }
  }
}

async function receive(message: PoolMessage): Promise<void> {
  if ('cores' in message) cores = message.cores
  else send({ end: await answer(message), residentBytes: process.memoryUsage.rss() })
}

new Worker(WATCHDOG, { eval: true }).on('error', console.error)
if (process.argv[2] === 'worker') process.on('message', batchSolver())
else {
  // Taken now, since the files may be replaced while this process stands ready.
  buildDigest()
  const everyKind = import('../../core/case/kinds')
  process.on('message', (message: PoolMessage) => everyKind.then(() => receive(message)))
}
