// The public API. Whatever is named here must keep working in every later version.
export { parseCase, runStudy, validateCase } from './case'
export type { Case, CaseDocument, RunOptions } from './case'
export { InputError, type Problem } from './common/problems'
export type { Field, Result, Series } from './common/result'
export { readVdm as readVademecum } from './formats/vdm'
export { evaluate, flagsAt, outside, type Vademecum } from './vademecum'
