import { totalmem } from 'node:os'
import { MEGABYTE } from '../core/common/footprint'

/** In bytes: the computer's, or what a container or a cluster's job allows, unless `VADE_MEMORY_MB` says otherwise. */
export function machineMemory(): number {
  const stated = Number(process.env.VADE_MEMORY_MB)
  return stated > 0 ? stated * MEGABYTE : Math.min(totalmem(), process.constrainedMemory() || Infinity)
}
