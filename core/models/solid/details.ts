/** What a static result of a solid holds beside its probes. */
export interface SolidDetails {
  kind: 'solid'
  elements: number
  unknowns: number
  /** The estimated error in the energy norm, as a fraction of the solution's. */
  error: number
  /** The largest von Mises stress. It is `singular` at a place where elasticity gives no finite stress. */
  peak: { value: number; at: [x: number, y: number]; body: string; singular: boolean }
  /** The resultant on the body from each of the case's supports, in their order. */
  reactions: { on: string; fx: number; fy: number }[]
}
