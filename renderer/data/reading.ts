import { entryOf, type Case } from '../../core/case'
import { InputError } from '../../core/common/problems'
import { keepTable, knownTable } from '../../core/tables'
import type { Answer, Request } from './answer'

/** Text of fewer bytes than this is read at once, when it is first needed. */
const small = 200_000

/** Reads on another thread, so that the window never waits. Once aborted, it never answers. */
export function readAside(request: Request, signal?: AbortSignal): Promise<Answer> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
  signal?.addEventListener('abort', () => worker.terminate())
  worker.postMessage(request)
  return new Promise<Answer>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data)
    worker.onerror = (event) => {
      event.preventDefault()
      const message = `${request.name} could not be read: ${event.message}`
      resolve({ problems: [{ severity: 'error', path: [], message }], rows: [] })
    }
  }).finally(() => worker.terminate())
}

/** Reads a case's large tables ahead, since its checks run on the window's own thread. */
export async function readAhead({ document, files }: Case): Promise<void> {
  for (const { file, ...options } of Object.values(document.data ?? {})) {
    const bytes = entryOf(files, file)
    if (!bytes || bytes.length < small || knownTable(bytes, file, options)) continue
    const { table, problems } = await readAside({ bytes, name: file, options, shown: 0 })
    keepTable(bytes, file, options, table ?? new InputError(problems))
  }
}
