import type { ReportRequest, WrittenReport } from '../../host/api/report'
import type { Item } from './blocks'
import type { Plan } from './plan'

export interface Question {
  /** Only with the first. */
  request?: ReportRequest
  plan: Plan
  format: 'html' | 'pdf'
}

export interface Answer extends WrittenReport {
  outline: { id: string; title: string; items: Omit<Item, 'blocks'>[] }[]
}

/** The writer of reports in its worker, which takes one question at a time. */
export class ReportClient {
  private readonly worker = new Worker('/report/worker.js', { type: 'module' })
  private readonly broken = new Promise<never>((_, reject) => {
    this.worker.onerror = (event) => {
      event.preventDefault()
      reject(new Error(event.message ?? 'The writer of reports is not built. Run "npm run build".'))
    }
  })
  private queue: Promise<unknown> = Promise.resolve()

  constructor(private request: ReportRequest | undefined) {}

  write(plan: Plan, format: Question['format']): Promise<Answer> {
    const answer = this.queue.then(() => Promise.race([this.broken, this.ask({ plan, format })]))
    this.queue = answer.catch(() => {})
    return answer
  }

  close(): void {
    this.worker.terminate()
  }

  private ask(question: Question): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.worker.onmessage = ({ data }: MessageEvent<Answer | { failure: string }>) =>
        'failure' in data ? reject(new Error(data.failure)) : resolve(data)
      this.worker.postMessage({ ...question, request: this.request })
      this.request = undefined
    })
  }
}
