import { bytes, read, write } from './words'

/** x −= Vᵀ·(V·y), where V has `count` rows of `size`. Four rows at a time share each load of x and y. */
export function subtractProjection(v: i32, count: i32, size: i32, y: i32, x: i32): void {
  const down = bytes(size)
  const even = bytes(size & ~1)
  const from = bytes(y)
  const to = bytes(x)
  for (let k = 0; k < count; k += 4) {
    // Rows past the last repeat the first, with no weight.
    const p = bytes(v + k * size)
    const q = k + 1 < count ? p + down : p
    const r = k + 2 < count ? q + down : p
    const s = k + 3 < count ? r + down : p
    let a = f64x2.splat(0)
    let b = a
    let c = a
    let d = a
    for (let i: usize = 0; i < even; i += 16) {
      const pair = v128.load(from + i)
      a = f64x2.add(a, f64x2.mul(pair, v128.load(p + i)))
      b = f64x2.add(b, f64x2.mul(pair, v128.load(q + i)))
      c = f64x2.add(c, f64x2.mul(pair, v128.load(r + i)))
      d = f64x2.add(d, f64x2.mul(pair, v128.load(s + i)))
    }
    const last = size & 1 ? read(y + size - 1) : 0
    const tail = down - 8
    const wa = sum(a) + last * load<f64>(p + tail)
    const wb = q === p ? 0 : sum(b) + last * load<f64>(q + tail)
    const wc = r === p ? 0 : sum(c) + last * load<f64>(r + tail)
    const wd = s === p ? 0 : sum(d) + last * load<f64>(s + tail)
    a = f64x2.splat(wa)
    b = f64x2.splat(wb)
    c = f64x2.splat(wc)
    d = f64x2.splat(wd)
    for (let i: usize = 0; i < even; i += 16) {
      const first = f64x2.add(f64x2.mul(a, v128.load(p + i)), f64x2.mul(b, v128.load(q + i)))
      const second = f64x2.add(f64x2.mul(c, v128.load(r + i)), f64x2.mul(d, v128.load(s + i)))
      v128.store(to + i, f64x2.sub(v128.load(to + i), f64x2.add(first, second)))
    }
    if (size & 1) {
      const first = wa * load<f64>(p + tail) + wb * load<f64>(q + tail)
      write(x + size - 1, read(x + size - 1) - first - wc * load<f64>(r + tail) - wd * load<f64>(s + tail))
    }
  }
}

function sum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1)
}
