import { refuse } from './problems'

/** Windows-1252 from 0x80 to 0x9f. Node 20's own decoder takes these for control characters. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** Reads UTF-8, UTF-16 or Windows-1252, without any byte order mark. It refuses what is not text. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const wide = utf16Order(bytes)
  const text = wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes)
  if (text.startsWith('PK\x03\x04'))
    refuse([], `${name} is a workbook or a zip archive, not text. Save it as plain text, such as CSV.`)
  if (text.includes('\0')) refuse([], `${name} is not a text file, or is not in UTF-8, UTF-16 or Windows-1252.`)
  return text
}

function utf16Order([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  if (first && second === 0 && third && fourth === 0) return 'utf-16le'
  if (first === 0 && second && third === 0 && fourth) return 'utf-16be'
  return undefined
}

function decodeNarrow(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return new TextDecoder('latin1')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_EXTRAS[character.charCodeAt(0) - 0x80])
  }
}
