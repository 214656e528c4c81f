/** XDMF's numbers for the cells that Vademecum draws or writes. */
export const cellTypes = { point: 1, line: 2, tri3: 4, quad4: 5, quad9: 35, tri6: 36, quad8: 37 } as const

export interface Cell {
  /** XDMF's number. */
  type: number
  nodes: ArrayLike<number>
}

/** A group of one to three coordinates. */
export interface Grid {
  coordinates: string[]
  /** Free text, or empty. */
  units: string[]
  /** x, y and z, node after node. */
  points: Float64Array
  cells: Cell[]
}

/** One mode on one grid. */
export interface Attribute {
  /** By node or cell, then component. */
  values: Float64Array
  components: number
  onCells: boolean
}

export interface SeparatedField {
  name: string
  unit: string
  /** By mode, then grid. */
  modes: Attribute[][]
}

/** What a PXDMF file holds: each field is the sum over its modes of the product over the grids. */
export interface Pxdmf {
  title: string
  notes: string[]
  grids: Grid[]
  fields: SeparatedField[]
}

export const nodeCount = ({ points }: Grid): number => points.length / 3
