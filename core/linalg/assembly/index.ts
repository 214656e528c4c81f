// AssemblyScript. Every address and stride counts 8-byte words, and every matrix is stored by rows.
export { factorLu, factorUpper, solveTriangle } from './factor'
export { addUpdate, gatherRows, packUpdate, scatterRows } from './front'
export { addProduct, reservedWords } from './product'
