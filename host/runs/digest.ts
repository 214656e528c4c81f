import { readFileSync } from 'node:fs'
import { serialize } from 'node:v8'
import { runInputs } from '../../core/case/key'
import type { PreparedCase } from '../../core/case/prepare'
import { builtPath } from '../build'
import { sha256 } from './hash'
import type { Order } from './runner'

function digestOf(parts: (string | Uint8Array)[]): string {
  const hash = sha256()
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part)
  return hash.digest('hex')
}

let build: string | undefined

/** Of the built solver, and of the engine, whose last digits and serial form may change. */
export function buildDigest(): string {
  return (build ??= digestOf([process.versions.v8, process.arch, readFileSync(builtPath('main/digest.txt'))]))
}

/** Of everything that decides the results of an order, but for its points. */
export function inputsDigest(prepared: PreparedCase, { study, options }: Omit<Order, 'points'>): string {
  const files = Object.entries(prepared.source.files).sort(([a], [b]) => (a < b ? -1 : 1))
  return digestOf([buildDigest(), runInputs(prepared, study), serialize(options), ...files.flat()])
}
