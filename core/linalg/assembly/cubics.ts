import { bytes, read } from './words'

function horner(terms: usize, s: v128): v128 {
  let sum = v128.load64_splat(terms, 24)
  sum = f64x2.add(f64x2.mul(sum, s), v128.load64_splat(terms, 16))
  sum = f64x2.add(f64x2.mul(sum, s), v128.load64_splat(terms, 8))
  return f64x2.add(f64x2.mul(sum, s), v128.load64_splat(terms))
}

/** As `fillCubics` in core/expr/cubics.ts does. Neighbours mostly share an interval, and then go in pairs. */
export function sampleCubics(cubics: i32, intervals: i32, xs: i32, count: i32, into: i32): void {
  const start = read(cubics)
  const end = read(cubics + 1)
  const width = (end - start) / intervals
  const perWidth = f64x2.splat(1 / width)
  const half = f64x2.splat(0.5)
  const across = bytes(into - xs)
  for (let at = bytes(xs), last = bytes(xs + count - 1); at <= last;) {
    const x = load<f64>(at)
    if (!(x >= start && x <= end)) {
      store<f64>(at + across, x < start ? read(cubics + 2) : x > end ? read(cubics + 3) : x)
      at += 8
      continue
    }
    const interval = min(((x - start) * f64x2.extract_lane(perWidth, 0)) as i32, intervals - 1)
    const terms = bytes(cubics + 4 + 4 * interval)
    const middle = f64x2.splat(start + (interval + 0.5) * width)
    v128.store64_lane(at + across, horner(terms, f64x2.mul(f64x2.sub(f64x2.splat(x), middle), perWidth)), 0)
    for (at += 8; at < last; at += 16) {
      const s = f64x2.mul(f64x2.sub(v128.load(at), middle), perWidth)
      if (!i64x2.all_true(f64x2.le(f64x2.abs(s), half))) break
      v128.store(at + across, horner(terms, s))
    }
  }
}
