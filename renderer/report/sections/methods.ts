import type { CaseDocument } from '../../../core/case'
export function methodOf(_d: CaseDocument, _k: string): string | undefined { return undefined }
