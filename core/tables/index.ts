export { readTable } from './read'
export { columnNamed, type Column, type Table } from './table'
export { writeCsv, type CsvColumn } from './write'
