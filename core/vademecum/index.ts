export * from './atlas'
export * from './details'
export * from './evaluate'
export type * from './types'
