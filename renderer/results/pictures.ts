export const pictureFont = "'Inter Variable', Inter, 'Segoe UI', Helvetica, Arial, sans-serif"
/** Saved pictures have this many pixels to each one of the screen. */
export const pictureRatio = 2

/** Breaks text into lines, since SVG does not. */
export function wrapped(text: string, width: number, fontSize: number): string[] {
  const most = Math.max(16, Math.floor(width / (0.54 * fontSize)))
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, 'gu')) ?? []
}

/** An SVG drawing as a PNG file, over whatever `underlay` draws. */
export async function pngOf(
  svg: string,
  underlay?: (context: OffscreenCanvasRenderingContext2D) => void,
): Promise<Uint8Array> {
  const image = new Image()
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }))
  await image.decode().finally(() => URL.revokeObjectURL(image.src))
  const canvas = new OffscreenCanvas(pictureRatio * image.width, pictureRatio * image.height)
  const context = canvas.getContext('2d')
  if (!context) throw new Error('This browser cannot draw pictures.')
  underlay?.(context)
  context.drawImage(image, 0, 0, canvas.width, canvas.height)
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())
}
