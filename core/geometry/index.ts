export { MAX_ELEMENTS } from './limits'
export { meshRectangle } from './rectangle'
export type * from './types'
