import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { ReportWriter } from './api/report'

import manifest from '../package.json' with { type: 'json' }

export const { version } = manifest

/** This module is `host/build.ts` in tests, and part of a script two folders below the root once built. */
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

export async function reportWriter(): Promise<ReportWriter> {
  const path = builtPath('report/writer.js')
  if (!existsSync(path)) throw new Error('The writer of reports is not built. Run "npm run build".')
  return (await import(/* @vite-ignore */ pathToFileURL(path).href)).writer
}
