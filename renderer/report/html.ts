import { pictureFont } from '../results/pictures'
import {
  escaped,
  figureWidth,
  signatureHeads,
  type Block,
  type FigureBlock,
  type Report,
  type TableBlock,
} from './blocks'
import { inks, tints } from './paper'

const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"

/** Every character that could end a string or the style sheet is written by its number. */
const cssString = (text: string): string =>
  `"${text.replace(/[^\w .]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`

const styles = ({ paper, footer, stamp }: Report): string => `
@page { size: ${paper}; margin: 20mm 17mm; font: 8pt ${pictureFont};
  @top-right { content: ${cssString(stamp.toUpperCase())}; color: ${inks.error} }
  @bottom-left { content: ${cssString(footer)} }
  @bottom-right { content: "Page " counter(page) " of " counter(pages) } }
html { background: #fff; color: ${inks.text}; font: 13px/1.45 ${pictureFont}; print-color-adjust: exact }
body { max-width: ${figureWidth + 60}px; margin: 32px auto; padding: 0 20px; overflow-wrap: break-word }
@media print { body { margin: 0; padding: 0 } footer { display: none } }
h1 { margin: 2px 0 12px; padding-bottom: 8px; border-bottom: 2px solid; font-size: 26px; line-height: 1.2 }
h2 { margin: 30px 0 10px; padding-bottom: 3px; border-bottom: 1px solid ${inks.rule}; font-size: 17px; break-after: avoid }
p, td, dd { white-space: pre-line }
.kicker, dt, footer, .note { color: ${inks.muted} }
.kicker { margin: 0; font-size: 11px; letter-spacing: 0.1em; text-transform: uppercase }
nav { margin-top: 16px; columns: 2 }
nav a { display: block; color: inherit; text-decoration: none }
nav a:hover { text-decoration: underline }
dl { display: grid; grid-template-columns: 11em minmax(0, 1fr); gap: 2px 12px; margin: 10px 0 }
dd { margin: 0 }
figure { margin: 16px 0; break-inside: avoid }
svg { display: block; width: 100%; height: auto }
figcaption, caption { padding: 4px 0; font-size: 12px; text-align: left; break-after: avoid }
table { min-width: 60%; margin: 14px 0; border-collapse: collapse; font-size: 11.5px; font-variant-numeric: tabular-nums }
th, td { padding: 3px 6px; border-bottom: 1px solid ${inks.faintRule}; text-align: left; vertical-align: top }
td { max-width: 340px }
thead th { border-color: ${inks.rule}; background: ${inks.shade} }
tr { break-inside: avoid }
.numeric { text-align: right }
.signatures :is(th, td) { width: 25%; border: 1px solid ${inks.rule}; vertical-align: middle }
.signatures { width: 100% }
.signatures td { height: 36px }
.caveat { margin: 6px 0; padding: 5px 10px; border-left: 4px solid; break-inside: avoid }
.caveat span { color: ${inks.text} }
.error, .suspect { color: ${inks.error} }
.warning { color: ${inks.warning} }
.caveat.error, .suspect { background: ${tints.error} }
.caveat.warning { background: ${tints.warning} }
footer { margin-top: 32px; font-size: 11px }
`

function captionHtml({ caption, stamp, note }: TableBlock | FigureBlock): string {
  return [
    `<b>${escaped(caption)}</b>`,
    stamp && `<b class="${stamp.severity}">${escaped(stamp.text.toUpperCase())}</b>`,
    note && `<span class="note">${escaped(note)}</span>`,
  ]
    .filter(Boolean)
    .join(' &ensp;')
}

function tableHtml(table: TableBlock): string {
  const cells = (tag: string, texts: string[]): string =>
    texts
      .map((text, j) => `<${tag}${table.columns[j].numeric ? ' class="numeric"' : ''}>${escaped(text)}</${tag}>`)
      .join('')
  const rows = table.rows.map((row) => `<tr${row.suspect ? ' class="suspect"' : ''}>${cells('td', row.cells)}</tr>`)
  const head = cells(
    'th',
    table.columns.map(({ title }) => title),
  )
  return `<table><caption>${captionHtml(table)}</caption><thead><tr>${head}</tr></thead><tbody>\n${rows.join('\n')}</tbody></table>`
}

function blockHtml(block: Block): string {
  switch (block.type) {
    case 'text':
      return `<p>${escaped(block.text)}</p>`
    case 'caveat':
      return `<p class="caveat ${block.severity}"><b>${escaped(block.label)}</b> &ensp;<span>${escaped(block.text)}</span></p>`
    case 'facts':
      return `<dl>${block.facts.map(([label, text]) => `<dt>${escaped(label)}</dt><dd>${escaped(text)}</dd>`).join('')}</dl>`
    case 'signatures': {
      const rows = block.roles.map(
        ([role, name]) => `<tr><th>${role}</th><td>${escaped(name)}</td><td></td><td></td></tr>`,
      )
      return `<table class="signatures"><thead><tr>${signatureHeads.map((head) => `<th>${head}</th>`).join('')}</tr></thead>${rows.join('')}</table>`
    }
    case 'table':
      return tableHtml(block)
    case 'figure':
      return `<figure>${block.svg}<figcaption>${captionHtml(block)}</figcaption></figure>`
  }
}

/** One file, with no script and nothing to fetch. */
export function htmlOf(report: Report): string {
  const { title, facts, alerts, sections, footer } = report
  const links = sections.map((section, i) => `<a href="#section-${i + 1}">${escaped(section.title)}</a>`)
  const parts = sections.map(
    ({ id, title, blocks }, i) =>
      `<section id="section-${i + 1}" data-section="${escaped(id)}"><h2>${escaped(title)}</h2>\n${blocks.map(blockHtml).join('\n')}</section>`,
  )
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>${styles(report)}</style>
</head>
<body>
<header><p class="kicker">Analysis report</p><h1>${escaped(title)}</h1>
${[{ type: 'facts', facts } as const, ...alerts].map(blockHtml).join('\n')}</header>
<nav aria-label="Contents">${links.join('')}</nav>
<main>${parts.join('\n')}</main>
<footer>${escaped(footer)}</footer>
</body>
</html>
`
}
