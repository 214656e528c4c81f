// What the command imports.
import type { ReportWriter } from '../../host/api/report'
import { withCaveats } from '../results/saving'
import { useShown } from '../results/shown'
import { Composer } from './compose'
import { Desk } from './desk'
import { isIncluded, planOf, studySectionId } from './plan'
import { tablesNow } from './sections/study'
import { written } from './write'

export const writer: ReportWriter = {
  reportedStudies: ({ document, view }) =>
    Object.keys(document.studies ?? {}).filter((study) => isIncluded(planOf(view), { id: studySectionId(study) })),

  writeReport: (request, format) => written(new Composer(request), planOf(request.project.view), format),

  async studyTables(project, study) {
    await new Desk(project).turnTo(study)
    return tablesNow().map(({ title, columns }) => ({ title, columns: withCaveats(columns, useShown().stamp) }))
  },
}
