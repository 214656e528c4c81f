import { SolveError } from '../common/problems'
import { kernelsBase64 } from './kernels.generated'

/** The exports of `assembly/`, where each is described. Addresses are indices into `Scratch.words`. */
// prettier-ignore
interface Kernels {
  reservedWords(): number
  addProduct(
    m: number, n: number, depth: number, factor: number,
    a: number, aDown: number, aAcross: number,
    b: number, bDown: number, bAcross: number,
    c: number, cDown: number, upperOnly: boolean,
  ): void
  solveTriangle(
    t: number, down: number, across: number, size: number, unitDiagonal: boolean,
    b: number, bDown: number, columns: number,
  ): void
  factorUpper(a: number, size: number, count: number): void
  factorLu(a: number, size: number, first: number, count: number, swaps: number): void
  solveLu(a: number, size: number, swaps: number, x: number): void
  addRow(factor: number, x: number, y: number, length: number): void
  addRows(list: number, weights: number, count: number, y: number, length: number): void
  dotRows(x: number, y: number, length: number): number
  enforceContact(c: number, x: number, step: number, steps: number, nodes: number, laws: number, before: number): void
  measureStages(c: number, x: number, step: number, length: number, into: number): void
  addBand(band: number, reach: number, from: number, to: number, count: number, nodes: number): void
  stepDisturbances(
    size: number, forces: number, felt: number, count: number,
    coast: number, push: number, slopes: number, state: number, work: number,
  ): void
  mixVectors(
    into: number, length: number, start: number,
    a: number, p: number, b: number, q: number, c: number, r: number, d: number, s: number,
  ): void
  unbalancedForces(into: number, length: number, inertia: number, stiffness: number, q: number): void
  multiplyEntries(into: number, length: number, x: number, y: number): void
  weighedSize(weights: number, x: number, length: number): number
  subtractProjection(v: number, count: number, size: number, y: number, x: number): void
  packUpdate(front: number, size: number, done: number, to: number): void
  addUpdate(update: number, count: number, places: number, front: number, size: number): void
  lineariseWall(
    points: number, instants: number, columns: number, isLeftHeld: boolean, isRightHeld: boolean,
    shape: number, samples: number, changes: number, conducting: number, count: number, operators: number, work: number,
  ): void
  sampleCubics(cubics: number, intervals: number, xs: number, count: number, into: number): void
  rateOfChain(operator: number, size: number, columns: number, s: number, into: number): void
  stepChain(
    size: number, columns: number, count: number, h: number, nudge: number,
    table: number, factors: number, operators: number, blocks: number, stride: number,
  ): void
  substitutePanel(
    panel: number, width: number, size: number, forward: boolean,
    x: number, columns: number, first: number, places: number, local: number,
  ): void
}

/** Valid until the next call of `scratch`: copy in, compute, copy out, and call nothing else in between. */
export interface Scratch {
  kernels: Kernels
  words: Float64Array
  /** The same memory: word k starts at integer 2k. */
  integers: Int32Array
  /** The first free word. */
  start: number
}

const PAGE_WORDS = 8192
/** Only the pages in use take memory. A larger need gets an instance of its own, which is collected after use. */
const KEPT_WORDS = 4 * 2 ** 20
const LENT_WORDS = 2 ** 20
const MAX_WORDS = 500 * 2 ** 20

let compiled: WebAssembly.Module | undefined
let kept: Scratch | undefined
const idle: Scratch[] = []

/** The kernels, with at least `count` free words of undefined content. */
export function scratch(count: number): Scratch {
  kept ??= instantiate(KEPT_WORDS)
  return kept.start + count <= kept.words.length ? kept : ownScratch(count)
}

/** Memory for one owner, which keeps its content. */
export function ownScratch(count: number): Scratch {
  kept ??= instantiate(KEPT_WORDS)
  if (count > MAX_WORDS) throw new SolveError('The problem needs over 4 GB of working memory. Use fewer unknowns.')
  return instantiate(kept.start + count)
}

/** Like `ownScratch`, but of undefined content. Making memory costs more than a small solve, so hand it back. */
export function borrowScratch(count: number): Scratch {
  return count > LENT_WORDS ? ownScratch(count) : (idle.pop() ?? ownScratch(LENT_WORDS))
}

export function returnScratch(memory: Scratch): void {
  if (memory.words.length <= memory.start + LENT_WORDS + PAGE_WORDS) idle.push(memory)
}

function kernelBytes(): Uint8Array<ArrayBuffer> {
  const text = atob(kernelsBase64)
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
  return bytes
}

/** Memory never grows: that detaches a buffer, after which V8 checks every typed array in every loop, a third slower. */
function instantiate(size: number): Scratch {
  compiled ??= new WebAssembly.Module(kernelBytes())
  const memory = new WebAssembly.Memory({ initial: Math.ceil(size / PAGE_WORDS) })
  const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels
  const { buffer } = memory
  return { kernels, words: new Float64Array(buffer), integers: new Int32Array(buffer), start: kernels.reservedWords() }
}
