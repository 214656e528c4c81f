import type { WrittenReport } from '../../host/api/report'
import type { Composer } from './compose'
import { htmlOf } from './html'
import type { Plan } from './plan'

export async function written(composer: Composer, plan: Plan, format: 'html' | 'pdf'): Promise<WrittenReport> {
  const { report, warnings } = await composer.compose(plan)
  if (format === 'html') return { bytes: new TextEncoder().encode(htmlOf(report)), warnings }
  const pdf = await (await import('./pdf')).pdfOf(report)
  return { bytes: pdf.bytes, warnings: [...warnings, ...pdf.warnings] }
}
