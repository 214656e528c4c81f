import { formatCount } from '../../common/numbers'
import { refuse, type Path } from '../../common/problems'
import { tooManyElements } from '../limits'
import type { Frame } from './frame'

/** The limit on a body's elements, and the ways to refuse it. `path` is the body's. */
export class Budget {
  constructor(
    readonly limit: number,
    private readonly frame: Frame,
    private readonly path: Path,
  ) {}

  /** For a count that follows from the size at `key`. */
  expect(count: number, key: Path): void {
    if (count <= this.limit) return
    refuse(
      [...this.path, 'mesh', ...key],
      `${tooManyElements(count, this.limit)} Use a larger size, and check its unit.`,
    )
  }

  /** For a count reached while working at a place. */
  spend(count: number, x: number, y: number): void {
    if (count <= this.limit) return
    const cure = 'Use larger sizes, and remove slivers and very thin parts.'
    this.fail(`The mesh would pass the limit of ${formatCount(this.limit)} elements. ${cure}`, x, y)
  }

  fail(message: string, x: number, y: number): never {
    refuse([...this.path, 'mesh'], message, { at: this.frame.restore(x, y) })
  }
}
