// Every kind of model and study. Importing this registers them.
import { beamKind } from '../models/beam'
import { equationsKind } from '../models/equations'
import { solidKind } from '../models/solid'
import { thermalKind } from '../models/thermal'
import { assessmentStudy } from '../studies/assessment'
import { campbellStudy } from '../studies/campbell'
import { convergenceStudy } from '../studies/convergence'
import { identifyStudy } from '../studies/identify'
import { enclosureStudy } from '../studies/enclosure'
import { modalStudy } from '../studies/modal'
import { periodicStudy } from '../studies/periodic'
import { quasistaticStudy } from '../studies/quasistatic'
import { responseStudy } from '../studies/response'
import { trackStudy } from '../studies/track'
import { transientStudy } from '../studies/transient'
import { staticStudy } from '../studies/static'
import { sweepStudy } from '../studies/sweep'
import { vademecumStudy } from '../studies/vademecum'
import { cachedTable } from '../tables'
import { registry, type AnyModelKind, type AnyStudyKind } from './registry'

const models = [beamKind, solidKind, equationsKind, thermalKind] as const

export const modelKinds: readonly AnyModelKind[] = models
export const studyKinds: readonly AnyStudyKind[] = [
  staticStudy,
  quasistaticStudy,
  modalStudy,
  campbellStudy,
  periodicStudy,
  responseStudy,
  transientStudy,
  enclosureStudy,
  assessmentStudy,
  convergenceStudy,
  sweepStudy,
  vademecumStudy,
  identifyStudy,
  trackStudy,
]

type AnyModel = (typeof models)[number]
export type ModelDescription = AnyModel['schema']['_output']
export type ProbeDescription = AnyModel['probeSchema']['_output']

for (const model of modelKinds) registry.models.set(model.kind, model)
for (const study of studyKinds) registry.studies.set(study.kind, study)
registry.readTable = cachedTable
