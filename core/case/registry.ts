import { beamKind } from '../models/beam'
import { equationsKind } from '../models/equations'
import type { Files, Model, ModelKind } from '../models/model'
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
import type { Study, StudyContext, StudyKind } from '../studies/study'
import { sweepStudy } from '../studies/sweep'
import { vademecumStudy } from '../studies/vademecum'

/** A kind whose description is known only through its schema. */
export interface AnyModelKind extends Omit<ModelKind<unknown, unknown>, 'prepare'> {
  prepare(description: unknown, probes: Record<string, unknown>, files: Files): Model
}

export interface AnyStudyKind extends Omit<StudyKind<unknown>, 'prepare'> {
  prepare(description: unknown, context: StudyContext): Study
}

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

export const modelKindNamed = (name: unknown): AnyModelKind | undefined => modelKinds.find(({ kind }) => kind === name)

export const studyKindNamed = (name: unknown): AnyStudyKind | undefined => studyKinds.find(({ kind }) => kind === name)
