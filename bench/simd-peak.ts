import { compileString } from 'assemblyscript/asc'

const CHAINS = 7
const ROUNDS = 4_000_000

const chains = (line: (i: number) => string): string => Array.from({ length: CHAINS }, (_, i) => line(i)).join('\n')

/** Independent products and sums that fill the vector registers, and touch no memory. */
const source = `export function spin(rounds: i32, one: f64): f64 {
  const unit = f64x2.splat(one)
  ${chains((i) => `let product${i} = f64x2.splat(one + ${i}), sum${i} = f64x2.splat(one - ${i})`)}
  for (let round = 0; round < rounds; round += 4) {
    ${chains((i) => `product${i} = f64x2.mul(product${i}, unit); sum${i} = f64x2.add(sum${i}, unit)`)
      .concat('\n')
      .repeat(4)}
  }
  let total = unit
  ${chains((i) => `total = f64x2.add(total, f64x2.add(product${i}, sum${i}))`)}
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1)
}`

/** Work that runs at the most that one core does with 128-bit multiplications and additions. */
export async function simdPeak(): Promise<{ operations: number; work: () => number }> {
  const { binary, error } = await compileString(source, { optimizeLevel: 3, runtime: 'stub', enable: ['simd'] })
  if (!binary) throw error
  const { instance } = await WebAssembly.instantiate(new Uint8Array(binary))
  const spin = instance.exports.spin as (rounds: number, one: number) => number
  return { operations: 4 * CHAINS * ROUNDS, work: () => spin(ROUNDS, 1) }
}
