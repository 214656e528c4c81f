export type { Bench, Figure, Outcome } from './outcome'
export { inTemporaryFolder, runNode, runProcess } from './processes'
export { bestTime, race, relativeDifference } from './timing'
