import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** No test reads or fills the user's own cache. */
export default function setup() {
  const folder = (process.env.VADE_CACHE = mkdtempSync(join(tmpdir(), 'vade-cache-')))
  return () => rmSync(folder, { recursive: true, force: true })
}
