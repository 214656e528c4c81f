import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { builtPath } from '../build'

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
}

/** No part starts with a dot, so none leads out of the folder. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/

export interface PageFile {
  status: number
  headers: Record<string, string>
  body?: Uint8Array<ArrayBuffer>
}

/** A file of the built window, as both transports serve it. */
export async function pageFile(urlPath: string): Promise<PageFile> {
  const path = urlPath === '/' ? '/index.html' : urlPath
  // The report's writer is built apart from the window, since the command uses it too.
  const folder = builtPath(path.startsWith('/report/') ? '.' : 'renderer')
  const body = PLAIN_PATH.test(path) ? await readFile(join(folder, path)).catch(() => undefined) : undefined
  const headers = {
    'Content-Type': MEDIA_TYPES[extname(path)] ?? 'application/octet-stream',
    'Content-Security-Policy': CONTENT_POLICY,
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
  }
  return { status: body ? 200 : 404, headers, body }
}
