import { readFile } from 'node:fs/promises'
import { join } from 'node:path'

import manifest from '../package.json' with { type: 'json' }

export const { version } = manifest

/** This module is `host/build.ts` in tests, and part of a script in `out/main` once built. */
export const projectRoot = join(import.meta.dirname, import.meta.url.endsWith('.ts') ? '..' : '../..')

export function builtPath(path: string): string {
  return join(projectRoot, 'out', path)
}

/** The viewer that an exported page is made from. */
export function pageTemplate(): Promise<string> {
  return readFile(builtPath('page/index.html'), 'utf8').catch((cause) => {
    throw new Error('The viewer for web pages is not built. Run "npm run build".', { cause })
  })
}
