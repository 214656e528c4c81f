import { registry, type AnyModelKind, type AnyStudyKind } from './registry'

type Loaders<Kind> = Record<string, () => Promise<Kind>>

const models: Loaders<AnyModelKind> = {
  beam: async () => (await import('../models/beam')).beamKind,
  solid: async () => (await import('../models/solid')).solidKind,
  equations: async () => (await import('../models/equations')).equationsKind,
  thermal: async () => (await import('../models/thermal')).thermalKind,
}

const studies: Loaders<AnyStudyKind> = {
  static: async () => (await import('../studies/static')).staticStudy,
  quasistatic: async () => (await import('../studies/quasistatic')).quasistaticStudy,
  modal: async () => (await import('../studies/modal')).modalStudy,
  campbell: async () => (await import('../studies/campbell')).campbellStudy,
  periodic: async () => (await import('../studies/periodic')).periodicStudy,
  response: async () => (await import('../studies/response')).responseStudy,
  transient: async () => (await import('../studies/transient')).transientStudy,
  enclosure: async () => (await import('../studies/enclosure')).enclosureStudy,
  assessment: async () => (await import('../studies/assessment')).assessmentStudy,
  convergence: async () => (await import('../studies/convergence')).convergenceStudy,
  sweep: async () => (await import('../studies/sweep')).sweepStudy,
  vademecum: async () => (await import('../studies/vademecum')).vademecumStudy,
  identify: async () => (await import('../studies/identify')).identifyStudy,
  track: async () => (await import('../studies/track')).trackStudy,
}

function member(value: unknown, key: unknown): unknown {
  const has = typeof value === 'object' && value !== null && typeof key === 'string' && Object.hasOwn(value, key)
  return has ? Reflect.get(value, key) : undefined
}

async function load<Kind>(entry: unknown, loaders: Loaders<Kind>, loaded: Map<string, Kind>): Promise<void> {
  const kind = member(entry, 'kind')
  // The message about a misspelt kind chooses its cure among all of them.
  if (typeof kind !== 'string' || !Object.hasOwn(loaders, kind)) await import('./kinds')
  else if (!loaded.has(kind)) loaded.set(kind, await loaders[kind]())
}

/**
 * Loads what it takes to read a case and to run these of its studies, for a process that must start quickly.
 * The case need not have been checked.
 */
export async function loadKinds(document: unknown, names: readonly string[] = []): Promise<void> {
  await load(member(document, 'model'), models, registry.models)
  if (member(document, 'data')) registry.readTable = (await import('../tables')).cachedTable
  const needed = new Set<unknown>(names)
  for (const name of needed) {
    const study = member(member(document, 'studies'), name)
    if (study === undefined) continue
    await load(study, studies, registry.studies)
    needed.add(member(study, 'of'))
  }
}
