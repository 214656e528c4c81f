export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item])
}

/** Items, known by their index, that are joined into groups. */
export class Partition {
  private readonly parent: Int32Array

  constructor(count: number) {
    this.parent = new Int32Array(count).map((_, item) => item)
  }

  /** The item that stands for this one's group. */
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
