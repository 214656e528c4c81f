import { expect } from 'vitest'
import { InputError } from '../../../core/common/problems'
import { seededRandom } from '../../../core/common/random'

export const bytesOf = (text: string) => new TextEncoder().encode(text)

/** Reads cut and corrupted copies of a file. Each must be read, or be refused as bad input. */
export function expectSurvivesDamage(bytes: Uint8Array, read: (bytes: Uint8Array) => unknown): void {
  const random = seededRandom(bytes.length)
  const pick = (count: number) => Math.floor(random() * count)
  const intruders = bytesOf('0123456789-.,e*$\n \0')
  let refused = 0
  for (let k = 0; k < 300; k++) {
    const copy = bytes.slice(0, k % 3 ? undefined : pick(bytes.length))
    if (k % 3) copy[pick(copy.length)] = k % 3 === 1 ? pick(256) : intruders[pick(intruders.length)]
    try {
      read(copy)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      refused++
    }
  }
  expect(refused).toBeGreaterThan(50)
}
