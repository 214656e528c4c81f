// Moves between the dense fronts of a sparse factorisation. `places` is a list of 32-bit integers.
import { bytes, read, readIndex, write } from './words'

/** Copies the upper triangle that follows the first `done` rows of a front, without gaps. */
export function packUpdate(front: i32, size: i32, done: i32, to: i32): void {
  for (let i = done; i < size; to += size - i, i++)
    memory.copy(bytes(to), bytes(front + i * (size + 1)), bytes(size - i))
}

/** Adds a packed triangle of `count` rows to a front, at the ascending `places`. */
export function addUpdate(update: i32, count: i32, places: i32, front: i32, size: i32): void {
  for (let i = 0; i < count; i++) {
    const start = front + readIndex(places, i) * size
    for (let j = i; j < count; j++, update++) {
      const at = start + readIndex(places, j)
      write(at, read(at) + read(update))
    }
  }
}
