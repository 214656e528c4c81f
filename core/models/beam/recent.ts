/** The few values that were asked for last. */
export class Recent<Value> {
  /** The newest first. */
  private readonly entries: { key: string; value: Value }[] = []

  constructor(private readonly capacity: number) {}

  get(key: string, make: () => Value): Value {
    const { entries } = this
    if (entries[0]?.key === key) return entries[0].value
    const index = entries.findIndex((entry) => entry.key === key)
    const entry = index < 0 ? { key, value: make() } : entries.splice(index, 1)[0]
    if (entries.unshift(entry) > this.capacity) entries.pop()
    return entry.value
  }
}
