import { refuse } from '../common/problems'

const ARRAY_TYPES = {
  float64: Float64Array,
  float32: Float32Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int8: Int8Array,
  uint8: Uint8Array,
}
const MAX_DEPTH = 100

export interface PackedData {
  /** Arrays stand as `{"$array": "float64", "file": name}`, and what is not finite as `{"$number": "NaN"}`. */
  json: unknown
  /** The bytes of each array, by its name. They are little-endian, as on every platform that Node supports. */
  arrays: Map<string, Uint8Array>
}

/** Splits plain data into JSON and the bytes of its typed arrays, which it names `folder/0.bin` and so on. */
export function packData(data: unknown, folder = 'arrays'): PackedData {
  const arrays = new Map<string, Uint8Array>()
  const references = new Map<ArrayBufferView, unknown>()

  function store(array: ArrayBufferView): unknown {
    const type = Object.entries(ARRAY_TYPES).find(([, kind]) => array instanceof kind)
    if (!type) throw new TypeError(`${array.constructor.name} cannot be stored.`)
    const reference = { $array: type[0], file: `${folder}/${arrays.size}.bin` }
    arrays.set(reference.file, new Uint8Array(array.buffer, array.byteOffset, array.byteLength))
    references.set(array, reference)
    return reference
  }

  function pack(value: unknown, depth: number): unknown {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) }
    if (typeof value !== 'object' || value === null) return value
    if (ArrayBuffer.isView(value)) return references.get(value) ?? store(value)
    // A key of the data's own that starts with $ gets a second one.
    return mapChildren(value, depth, pack, (key) => key.replace(/^\$/, '$$$$'))
  }

  return { json: pack(data, 0), arrays }
}

/** The reverse of `packData`. Arrays are copies of what `read` gives. The shape of the data is the caller's to check. */
export function unpackData(json: unknown, read: (file: string) => Uint8Array): unknown {
  const loaded = new Map<string, ArrayBufferView>()

  function load(type: unknown, file: unknown): ArrayBufferView {
    const kind = Object.entries(ARRAY_TYPES).find(([name]) => name === type)?.[1]
    if (!kind || typeof file !== 'string') refuse([], 'The file is damaged: it holds an unknown kind of array.')
    const array = loaded.get(file) ?? copyAs(kind, file)
    if (!(array instanceof kind)) refuse([], `The file is damaged: ${file} is given two types.`)
    loaded.set(file, array)
    return array
  }

  function copyAs(kind: (typeof ARRAY_TYPES)[keyof typeof ARRAY_TYPES], file: string): ArrayBufferView {
    const bytes = read(file)
    if (bytes.length % kind.BYTES_PER_ELEMENT) refuse([], `The file is damaged: ${file} is cut short.`)
    return new kind(new Uint8Array(bytes).buffer)
  }

  function unpack(value: unknown, depth: number): unknown {
    if (typeof value !== 'object' || value === null) return value
    if ('$number' in value) return typeof value.$number === 'string' ? Number(value.$number) : NaN
    if ('$array' in value) return load(value.$array, 'file' in value && value.file)
    return mapChildren(value, depth, unpack, (key) => key.replace(/^\$/, ''))
  }

  return unpack(json, 0)
}

function mapChildren(
  parent: object,
  depth: number,
  map: (child: unknown, depth: number) => unknown,
  rename: (key: string) => string,
): unknown {
  if (depth > MAX_DEPTH) refuse([], `The data are nested more than ${MAX_DEPTH} levels deep.`)
  if (Array.isArray(parent)) return parent.map((child) => map(child, depth + 1))
  return Object.fromEntries(Object.entries(parent).map(([key, child]) => [rename(key), map(child, depth + 1)]))
}
