export * from './details'
