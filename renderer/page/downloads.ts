import type { Host } from '../../host/api'

const KEPT_MILLISECONDS = 60_000

const offered: Pick<Host, 'describe' | 'setSetting' | 'chooseToSave' | 'writeFile'> = {
  describe: async () => ({ version: '', native: true, memory: Infinity, settings: {} }),
  setSetting: async () => undefined,
  chooseToSave: async (name) => name,
  async writeFile(name, bytes) {
    const href = URL.createObjectURL(new Blob([bytes.slice()]))
    Object.assign(document.createElement('a'), { href, download: name }).click()
    setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS)
    return { ok: true, value: null }
  },
}

/** All that the views of a page ask of a host: a saved file becomes a download. */
export const downloads = offered as Host
