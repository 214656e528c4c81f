export * from './laws'
export * from './search'
export * from './sensitivity'
export * from './spread'
