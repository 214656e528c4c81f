import { defineStore } from 'pinia'
import { shallowRef, type App } from 'vue'

interface Notice {
  text: string
  severity: 'info' | 'warning' | 'error'
}

const secondsShown = { info: 4, warning: 10, error: 20 }

export const useNotices = defineStore('notices', () => {
  const list = shallowRef<readonly Notice[]>([])

  function dismiss(notice: Notice): void {
    list.value = list.value.filter((other) => other !== notice)
  }

  function add(notice: Notice): void {
    list.value = [...list.value.filter(({ text }) => text !== notice.text).slice(-2), notice]
    setTimeout(() => dismiss(notice), 1000 * secondsShown[notice.severity])
  }

  return { list, add, dismiss }
})

/** A short message in the corner of the window. It gives the function that takes it away early. */
export function notify(text: string, severity: Notice['severity'] = 'info'): () => void {
  const [notices, notice] = [useNotices(), { text, severity }]
  notices.add(notice)
  return () => notices.dismiss(notice)
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** Shows what would otherwise fail in silence. */
export function reportFaults(app: App): void {
  function report(error: unknown): void {
    console.error(error)
    notify(messageOf(error), 'error')
  }
  app.config.errorHandler = report
  addEventListener('unhandledrejection', ({ reason }) => report(reason))
}
