import type { UnitSystem } from '../expr/kinds'
import type { Quantity } from '../expr/schema'
import type { BeamDescription, BeamProbe } from '../models/beam/schema'
import type { Files } from '../models/model'

export interface CaseDocument {
  format: 1
  title?: string
  notes?: string
  units?: UnitSystem
  parameters?: Record<string, { value: Quantity; range?: [Quantity, Quantity] }>
  data?: Record<string, { file: string }>
  functions?: Record<
    string,
    | { points: [Quantity, Quantity][] }
    | { data: string; x: string; y: string }
    | { spline: { span: [Quantity, Quantity]; coefficients: Quantity[]; range?: [Quantity, Quantity] } }
  >
  model: BeamDescription
  probes?: Record<string, BeamProbe>
  studies?: Record<string, { kind: string; [key: string]: unknown }>
}

/** A case with the files that it refers to. */
export interface Case {
  document: CaseDocument
  files: Files
}
