import type { Project } from '../../core/case'
import type { CsvColumn } from '../../core/tables'

export interface ReportRequest {
  /** Its `view` holds the analyst's choice of sections. */
  project: Project
  /** The name of the project's file, if it has one. */
  file?: string
  version: string
  /** The one study to report, in the place of the chosen ones. */
  study?: string
}

export interface WrittenReport {
  bytes: Uint8Array
  /** What the file could not show. */
  warnings: string[]
}

/** What `out/report/writer.js` exports. It is built from the window's views, which `host` may not import. */
export interface ReportWriter {
  reportedStudies(project: Project): string[]
  writeReport(request: ReportRequest, format: 'html' | 'pdf'): Promise<WrittenReport>
  /** The tables of the window's Table tab, with a column of caveats where the result has any. */
  studyTables(project: Project, study: string): Promise<{ title: string; columns: readonly CsvColumn[] }[]>
}
