/** The energy balance of a thermal result. Each array runs along the frames of its fields. */
export interface ThermalDetails {
  kind: 'thermal'
  /** Of heat since t = 0, or in a steady state of its flow. It is per area or per length, as the heat flows are. */
  unit: string
  /** What entered by each boundary, and then what the sources made. */
  gains: { name: string; values: Float64Array }[]
  /** What the temperatures and the melt have taken up since t = 0. */
  stores: { name: string; values: Float64Array }[]
  /** Of a wall that melts. */
  front?: Float64Array
}
