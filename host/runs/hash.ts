// Node's `crypto` is loaded at its first use, which a single solve never comes to.
import type { Hash } from 'node:crypto'

export const sha256 = (): Hash => process.getBuiltinModule('node:crypto').createHash('sha256')

export const randomHex = (bytes: number): string =>
  process.getBuiltinModule('node:crypto').randomBytes(bytes).toString('hex')
