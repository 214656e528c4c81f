import { join } from 'node:path'

import manifest from '../package.json' with { type: 'json' }

export const { version } = manifest

/** This module is `host/build.ts` in tests, and part of a script in `out/main` once built. */
export const projectRoot = join(import.meta.dirname, import.meta.url.endsWith('.ts') ? '..' : '../..')

export function builtPath(path: string): string {
  return join(projectRoot, 'out', path)
}
