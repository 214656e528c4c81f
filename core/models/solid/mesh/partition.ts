/** Items 0 to count − 1, gathered into groups by joining pairs. */
export class Partition {
  private readonly parent: Int32Array

  constructor(count: number) {
    this.parent = new Int32Array(count).map((_, item) => item)
  }

  /** The lowest item of its group. */
  find(item: number): number {
    const { parent } = this
    while (parent[item] !== item) item = parent[item] = parent[parent[item]]
    return item
  }

  join(a: number, b: number): void {
    const first = this.find(a)
    const second = this.find(b)
    this.parent[Math.max(first, second)] = Math.min(first, second)
  }

  /** Each item's group, numbered from 0 in the order of their lowest items. */
  groups(): { count: number; groupOf: Int32Array } {
    const groupOf = new Int32Array(this.parent.length)
    let count = 0
    for (let item = 0; item < groupOf.length; item++) {
      const lowest = this.find(item)
      groupOf[item] = lowest === item ? count++ : groupOf[lowest]
    }
    return { count, groupOf }
  }
}
