import { computed, onScopeDispose, shallowRef, watch, type Ref } from 'vue'
import type { Point } from '../../../../core/geometry'
import { evaluateShape } from '../../../../core/models/solid/shape'
import type { Sheet } from '../../edit/sheet'
import { attachmentsOf, solidOf } from '../model'
import type { Preview, PreviewRequest } from './mesh'

/** A mesh that has taken longer than this, in milliseconds, is given up when another is wanted. */
const patience = 600

function requestFor({ document, files, value }: Sheet): PreviewRequest {
  const shapes = solidOf(document).bodies.map((body) => evaluateShape(body, value))
  const points = attachmentsOf(document).flatMap(({ path, item: { at }, owner }): Point[] =>
    at && path[0] === 'model' && owner === undefined ? [[value(at[0]), value(at[1])]] : [],
  )
  const needed = Object.entries(files).filter(([name]) =>
    shapes.some((shape) => shape.kind === 'file' && shape.file === name),
  )
  return { shapes, points: points.filter((point) => point.every(Number.isFinite)), files: Object.fromEntries(needed) }
}

/** Meshes in a worker, one request at a time and always the latest, so that the window never waits. */
export function useMeshPreview(sheet: Ref<Sheet>): { preview: Ref<Preview | undefined>; pending: Ref<boolean> } {
  const preview = shallowRef<Preview>()
  const pending = shallowRef(false)
  const request = computed(() => requestFor(sheet.value))
  const key = computed(() => JSON.stringify([request.value.shapes, request.value.points]))
  let worker: Worker | undefined
  let sent: unknown[] = []
  let timer: number | undefined
  const wanted = (): unknown[] => [key.value, sheet.value.files]

  function stop(): void {
    clearTimeout(timer)
    worker?.terminate()
    worker = timer = undefined
  }

  function receive(answer: Preview): void {
    clearTimeout(timer)
    timer = undefined
    preview.value = answer
    pending.value = false
    if (wanted().some((part, i) => part !== sent[i])) send()
  }

  function send(): void {
    if (!worker) {
      worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
      worker.onmessage = ({ data }: MessageEvent<Preview>) => receive(data)
      worker.onerror = (event) => {
        event.preventDefault()
        receive({
          lines: [],
          problems: [{ severity: 'error', path: [], message: `The mesher failed: ${event.message}` }],
        })
      }
    }
    sent = wanted()
    pending.value = true
    worker.postMessage(request.value)
  }

  function restart(): void {
    stop()
    send()
  }

  watch(
    [key, () => sheet.value.files],
    () => (pending.value ? (timer ??= window.setTimeout(restart, patience)) : send()),
    { immediate: true },
  )
  onScopeDispose(stop)
  return { preview, pending }
}
