export { lowestModes, type Modes } from './lowest-modes'
export type { Pencil } from './pencil'
