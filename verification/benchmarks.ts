import { beams } from './beams'
import { equations } from './equations'
import { heat } from './heat'
import { solids } from './solids'

export const benchmarks = [...beams, ...solids, ...heat, ...equations]
