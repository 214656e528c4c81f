import { realpath } from 'node:fs/promises'
import { basename, dirname, extname, isAbsolute, relative, resolve, sep } from 'node:path'
import type { CaseDocument } from '../../core/case'
import { parseJson } from '../../core/case/json'
import { loadKinds } from '../../core/case/load-kinds'
import { checkDocument } from '../../core/case/parse'
import { referencedFiles } from '../../core/case/walk'
import { InputError, refuse } from '../../core/common/problems'
import { decodeText } from '../../core/common/encoding'
import type { ImportedRotor } from '../../core/formats/ross'
import type { Vademecum } from '../../core/vademecum'
import type { Opened } from '../api'
import { onDisk, readBytes } from './disk'

export type OpenedProject = Extract<Opened, { project: unknown }>

export function extensionOf(path: string): string {
  return extname(path).toLowerCase()
}

export function isVademecumFile(path: string): boolean {
  return ['.vdm', '.pxdmf'].includes(extensionOf(path))
}

export async function openFile(path: string, consent?: boolean): Promise<Opened> {
  return isVademecumFile(path)
    ? { kind: 'vademecum', path, vademecum: await openVademecum(path) }
    : openProject(path, consent)
}

/** Whatever is not named as PXDMF is read as a `.vdm`. */
export async function openVademecum(path: string): Promise<Vademecum> {
  if (extensionOf(path) !== '.pxdmf')
    return (await import('../../core/formats/vdm')).readVdm(await readBytes(path), basename(path))
  const [{ openPxdmf }, { vademecumOf }] = await Promise.all([
    import('./pxdmf'),
    import('../../core/formats/pxdmf/convert'),
  ])
  return vademecumOf(await openPxdmf(path), basename(path))
}

/** A project holds all its files. A case's are read from its folder, and from elsewhere only with consent. */
export async function openProject(path: string, consent = false): Promise<OpenedProject> {
  if (isVademecumFile(path)) refuse([], `${path} is a vademecum, not a case or a project. Use "vade eval".`)
  const bytes = await readBytes(path)
  if (extensionOf(path) === '.vade') {
    const { readProject } = await import('../../core/formats/project')
    return { kind: 'project', path, withheld: [], ...readProject(bytes, basename(path)) }
  }
  const rotor = await rotorIn(path, bytes)
  if (rotor)
    return {
      kind: 'case',
      path,
      project: { document: rotor.document, files: {}, results: {} },
      withheld: [],
      notes: rotor.notes,
    }
  const document = await readCase(decodeText(bytes, basename(path)))
  const files = new Map<string, Uint8Array>()
  const withheld: string[] = []
  const notes: string[] = []
  for (const name of new Set(referencedFiles(document).map(({ file }) => file))) {
    try {
      const file = resolve(dirname(path), name.replaceAll('\\', '/'))
      if (consent || (await isWithin(dirname(path), file))) files.set(name, await readBytes(file))
      else withheld.push(name)
    } catch (error) {
      // Only a study that needs the file fails for the lack of it.
      if (!(error instanceof InputError)) throw error
      notes.push(error.message)
    }
  }
  return { kind: 'case', path, project: { document, files: Object.fromEntries(files), results: {} }, withheld, notes }
}

/** `parseCase`, with no code loaded but that of its model. */
async function readCase(text: string): Promise<CaseDocument> {
  const value = parseJson(text)
  await loadKinds(value)
  checkDocument(value)
  return value as CaseDocument
}

/** Nothing unless the file is a rotor of ROSS, whose JSON differs from a case by its keys. */
export async function rotorIn(path: string, bytes: Uint8Array): Promise<ImportedRotor | undefined> {
  const text = decodeText(bytes, basename(path))
  const isRotor = extensionOf(path) === '.toml' || (text.includes('"ShaftElement_') && !/"model"\s*:\s*\{/.test(text))
  return isRotor ? (await import('../../core/formats/ross')).readRoss(bytes, basename(path)) : undefined
}

/** By name first: merely looking at a network path would contact its server. Then with links followed. */
export async function isWithin(folder: string, file: string): Promise<boolean> {
  const contains = (outer: string, inner: string): boolean => {
    const way = relative(outer, inner)
    return way.split(sep)[0] !== '..' && !isAbsolute(way)
  }
  return (
    contains(folder, file) && onDisk('read', file, async () => contains(await realpath(folder), await realpath(file)))
  )
}
