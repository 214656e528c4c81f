import { type Answer, answerTo, type Request } from './answer'

self.onmessage = ({ data }: MessageEvent<Request>) => {
  const answer: Answer = answerTo(data)
  self.postMessage(answer, { transfer: answer.table?.columns.map(({ values }) => values.buffer) ?? [] })
}
