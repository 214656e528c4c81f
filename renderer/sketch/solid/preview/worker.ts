import { previewOf, type PreviewRequest } from './mesh'

self.onmessage = ({ data }: MessageEvent<PreviewRequest>) => {
  const preview = previewOf(data)
  self.postMessage(preview, { transfer: preview.lines.map(({ buffer }) => buffer) })
}
