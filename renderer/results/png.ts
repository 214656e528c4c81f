import { zlibSync } from 'fflate'

/** Red, green, blue and an unused fourth byte, row after row. */
export interface Pixels {
  width: number
  height: number
  data: Uint8ClampedArray<ArrayBuffer>
}

const SIGNATURE = [137, 80, 78, 71, 13, 10, 26, 10]
const crcTable = Uint32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1
  return byte
})

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255)

/** As one character for each byte, which is what `btoa` takes. */
function chunk(type: string, content: Iterable<number>): string {
  const bytes = [...new TextEncoder().encode(type), ...content]
  const crc = ~bytes.reduce((sum, byte) => crcTable[(sum ^ byte) & 255] ^ (sum >>> 8), -1)
  return [...bigEndian(bytes.length - 4), ...bytes, ...bigEndian(crc)].map((byte) => String.fromCharCode(byte)).join('')
}

function encoded({ width, height, data }: Pixels): string {
  const rows = new Uint8Array(height * (1 + 3 * width))
  for (let y = 0, to = 0; y < height; y++) {
    // Filter 1: each byte less the one to its left.
    rows[to++] = 1
    for (let x = 0, from = 4 * y * width; x < width; x++, from += 4)
      for (let k = 0; k < 3; k++) rows[to++] = data[from + k] - (x ? data[from + k - 4] : 0)
  }
  const header = [...bigEndian(width), ...bigEndian(height), 8, 2, 0, 0, 0]
  return String.fromCharCode(...SIGNATURE) + chunk('IHDR', header) + chunk('IDAT', zlibSync(rows)) + chunk('IEND', [])
}

/** An opaque picture as a data address. A report is written where there is no canvas to do it. */
export function pngUrl(pixels: Pixels): string {
  if (typeof document === 'undefined') return `data:image/png;base64,${btoa(encoded(pixels))}`
  const { width, height, data } = pixels
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  canvas.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0)
  return canvas.toDataURL()
}
