import { serialize } from 'node:v8'
import type { Case, RunOptions } from '../../core/case'
import { loadKinds } from '../../core/case/load-kinds'
import { PreparedCase, solvePoint } from '../../core/case/prepare'
import type { Monitor } from '../../core/common/monitor'
import { failed } from '../../core/common/result'
import type { SolveOptions } from '../../core/models/model'
import { messageOf } from '../errors'

/** Enough for another process to prepare the same case. */
export interface Origin {
  source: Case
  set?: RunOptions['set']
}

/** One study, to be solved at some points. */
export interface Order {
  study: string
  options: Omit<SolveOptions, 'monitor'>
  points: readonly Float64Array[]
}

export interface Answer {
  /** A `Result`, as V8 serialises it. */
  bytes: Uint8Array
  /** It tells of a crash and not of the point, so it is not to be kept. */
  accident?: boolean
}

/** Takes the answer for the order's point of this index. */
export type Deliver = (index: number, answer: Answer) => void

/** A place where runs are solved. */
export interface Farm {
  /** Delivers one answer for each point, in any order, unless it is stopped. It takes one order at a time. */
  solve(order: Order, deliver: Deliver, stop: AbortSignal): Promise<void>
  close(): void
}

export function accident(failure: string): Answer {
  return { bytes: serialize(failed(failure)), accident: true }
}

/** Solves in this process, and keeps the prepared case with its meshes, factors and modes. Inner maps stay here too. */
export class Runner {
  private prepared?: PreparedCase

  constructor(private readonly origin: Origin) {}

  async solve({ study, options, points }: Order, index: number, monitor?: Monitor): Promise<Answer> {
    const { source, set } = this.origin
    try {
      await loadKinds(source.document, [study])
      this.prepared ??= new PreparedCase(source, set)
      return { bytes: serialize(await solvePoint(this.prepared.study(study), points[index], { ...options, monitor })) }
    } catch (error) {
      return accident(`The solver stopped: ${messageOf(error)}`)
    }
  }
}
