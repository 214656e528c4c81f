export interface Vademecum {
  title: string
}
