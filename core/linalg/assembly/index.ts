// AssemblyScript. Every address and stride counts 8-byte words, and every matrix is stored by rows.
export { stepChain } from './chain'
export { factorLu, factorUpper, solveTriangle } from './factor'
export { addUpdate, packUpdate } from './front'
export { substitutePanel } from './panel'
export { addProduct, reservedWords } from './product'
export { addRows, dotRows, solveLu } from './rows'
export { subtractProjection } from './project'
export { stepDisturbances } from './monodromy'
