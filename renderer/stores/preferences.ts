import { ref, watch, type Ref } from 'vue'

/** A setting of this computer, as opposed to one of the project. */
export function usePreference<Value extends string | number | boolean>(key: string, initial: Value): Ref<Value> {
  const preference = ref(stored(key, initial)) as Ref<Value>
  watch(preference, (value) => localStorage.setItem(key, JSON.stringify(value)))
  return preference
}

function stored<Value>(key: string, initial: Value): Value {
  try {
    const value: unknown = JSON.parse(localStorage.getItem(key) ?? 'null')
    return typeof value === typeof initial ? (value as Value) : initial
  } catch {
    return initial
  }
}
