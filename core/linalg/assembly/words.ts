export function bytes(words: i32): usize {
  return (words as usize) << 3
}

export function read(at: i32): f64 {
  return load<f64>(bytes(at))
}

export function write(at: i32, value: f64): void {
  store<f64>(bytes(at), value)
}

/** Entry k of a list of 32-bit integers. */
export function readIndex(list: i32, k: i32): i32 {
  return load<i32>(bytes(list) + ((k as usize) << 2))
}

/** y += factor · x */
export function axpy(factor: f64, x: i32, y: i32, length: i32): void {
  const factors = f64x2.splat(factor)
  let from = bytes(x)
  let to = bytes(y)
  for (const end = to + bytes(length & ~1); to < end; from += 16, to += 16)
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(factors, v128.load(from))))
  if (length & 1) store<f64>(to, load<f64>(to) + factor * load<f64>(from))
}

export function dot(x: i32, y: i32, length: i32): f64 {
  let even = f64x2.splat(0)
  let odd = even
  let i = 0
  for (; i + 4 <= length; i += 4) {
    even = f64x2.add(even, f64x2.mul(v128.load(bytes(x + i)), v128.load(bytes(y + i))))
    odd = f64x2.add(odd, f64x2.mul(v128.load(bytes(x + i), 16), v128.load(bytes(y + i), 16)))
  }
  const both = f64x2.add(even, odd)
  let sum = f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1)
  for (; i < length; i++) sum += read(x + i) * read(y + i)
  return sum
}

export function scale(factor: f64, x: i32, length: i32): void {
  const factors = f64x2.splat(factor)
  let at = bytes(x)
  for (const end = at + bytes(length & ~1); at < end; at += 16) v128.store(at, f64x2.mul(factors, v128.load(at)))
  if (length & 1) store<f64>(at, factor * load<f64>(at))
}

export function swap(x: i32, y: i32, length: i32): void {
  for (let i = 0; i < length; i++) {
    const kept = read(x + i)
    write(x + i, read(y + i))
    write(y + i, kept)
  }
}
