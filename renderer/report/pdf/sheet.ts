import regularFont from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?inline'
import boldFont from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?inline'
import PDFDocument from 'pdfkit'
import type { Report } from '../blocks'
import { inks } from '../paper'

export interface Style {
  size: number
  bold?: boolean
  colour?: string
}

/** In points. */
const [textWidth, headRoom, footRoom] = [495, 62, 58]
const spacing = 1.35

const bytesOf = (url: string): Uint8Array => Uint8Array.from(atob(url.split(',')[1]), (byte) => byte.charCodeAt(0))
export const lineHeight = ({ size }: Style): number => spacing * size

/** The pages of a PDF, and the place on them where the next thing goes. */
export class Sheet {
  readonly pdf: PDFKit.PDFDocument
  readonly width = textWidth
  readonly left: number
  readonly top = headRoom
  readonly bottom: number
  /** All that was written, to be checked against the font. */
  private readonly characters = new Set<string>()
  y = headRoom

  constructor({ title, author, paper }: Report) {
    this.pdf = new PDFDocument({
      size: paper.toUpperCase(),
      margin: 0,
      bufferPages: true,
      font: '',
      lang: 'en',
      displayTitle: true,
      info: { Title: title, Author: author, Creator: 'Vademecum' },
    })
    this.pdf.registerFont('regular', bytesOf(regularFont)).registerFont('bold', bytesOf(boldFont)).font('regular')
    this.left = (this.pdf.page.width - textWidth) / 2
    this.bottom = this.pdf.page.height - footRoom
  }

  get page(): number {
    return this.pdf.bufferedPageRange().count
  }

  /** Starts a new page unless this much fits, or could fit on none. It says whether it did. */
  need(height: number): boolean {
    if (this.y + height <= this.bottom || this.y === this.top) return false
    this.pdf.addPage()
    this.y = this.top
    return true
  }

  measure(text: string, { size, bold }: Style): number {
    return this.pdf
      .font(bold ? 'bold' : 'regular')
      .fontSize(size)
      .widthOfString(text)
  }

  /** Breaks at spaces, and inside a word that is longer than a line. */
  wrap(text: string, style: Style, width: number): string[] {
    const fits = (line: string): boolean => this.measure(line, style) <= width + 0.01
    return text.split(/\r?\n/).flatMap((paragraph) => {
      const lines = ['']
      for (const word of paragraph.split(/[ \t]+/)) {
        const last = lines[lines.length - 1]
        if (fits(last ? `${last} ${word}` : word)) {
          lines[lines.length - 1] = last ? `${last} ${word}` : word
          continue
        }
        if (last) lines.push('')
        for (const piece of fits(word) ? [word] : word) {
          if (!fits(lines[lines.length - 1] + piece)) lines.push('')
          lines[lines.length - 1] += piece
        }
      }
      return lines
    })
  }

  /** One line, from `x` on, or with `align` 1 up to it. */
  write(text: string, x: number, y: number, style: Style, align = 0): void {
    for (const character of text) this.characters.add(character)
    const start = x - align * this.measure(text, style)
    this.pdf.fillColor(style.colour ?? inks.text).text(text, start, y, { lineBreak: false })
  }

  /** Text that flows on to the next page where it must. */
  paragraph(text: string, style: Style): void {
    for (const line of this.wrap(text, style, this.width)) {
      this.need(lineHeight(style))
      this.write(line, this.left, this.y, style)
      this.y += lineHeight(style)
    }
  }

  rule(colour: string, weight = 0.5, y = this.y, length = this.width): void {
    this.pdf
      .moveTo(this.left, y)
      .lineTo(this.left + length, y)
      .lineWidth(weight)
      .stroke(colour)
  }

  /** The characters that the font lacks. PDFKit offers no public way to ask. */
  missingCharacters(): string[] {
    const { _font } = this.pdf.font('regular') as unknown as {
      _font: { font: { hasGlyphForCodePoint(code: number): boolean } }
    }
    return [...this.characters].filter((character) => !_font.font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0))
  }
}
