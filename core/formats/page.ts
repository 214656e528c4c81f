import { refuse } from '../common/problems'
import type { Vademecum } from '../vademecum'
import { readVdm, writeVdm } from './vdm'

/** Browsers hold no text much longer than this makes. */
const MAX_MEGABYTES = 300
const CHUNK = 3 * 2 ** 13

function base64Of(bytes: Uint8Array): string {
  let text = ''
  for (let at = 0; at < bytes.length; at += CHUNK) text += btoa(String.fromCharCode(...bytes.subarray(at, at + CHUNK)))
  return text
}

/** The built viewer with a `.vdm` inside. That is all base64, so none of the user's text is ever markup. */
export function writePage(vademecum: Vademecum, template: string): string {
  const bytes = writeVdm(vademecum)
  if (bytes.length > MAX_MEGABYTES * 2 ** 20)
    refuse([], `A web page holds at most ${MAX_MEGABYTES} MB. Use a coarser mesh or fewer steps, or export a .vdm.`)
  const end = template.lastIndexOf('</body>')
  const data = `<script id="vademecum" type="application/octet-stream">${base64Of(bytes)}</script>\n`
  return template.slice(0, end) + data + template.slice(end)
}

/** From the text of the element that `writePage` adds. */
export function readPageData(base64: string): Vademecum {
  const text = atob(base64)
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i)
  return readVdm(bytes, 'This page')
}
