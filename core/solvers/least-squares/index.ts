export { levenbergMarquardt } from './levenberg-marquardt'
export type { Evaluation, LeastSquaresProblem, Search, SearchOptions, Stop } from './problem'
export { quasiNewton } from './quasi-newton'
export { Spread } from './spread'
