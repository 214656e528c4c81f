import type { PlaneMesh } from '../core/common/mesh'
import { meshRectangle } from '../core/geometry'
import { pick } from '../renderer/scene/pick'
import { planeFigure } from '../renderer/scene/plane/figure'
import { race, type Outcome } from './harness'

/** What the processor does for one frame of a revolved body: move it, paint it, and read under the pointer. */
function frameOf(side: number): () => number {
  const { coordinates, blocks } = meshRectangle([1, 0, 2, 1], [side, side], [])
  const bodies = [{ name: 'ring', blocks }]
  const mesh: PlaneMesh = { kind: 'plane', plane: 'axisymmetric', thickness: Float64Array.of(1), coordinates, bodies }
  const figure = planeFigure(mesh, { share: 0.75, perElement: false })
  const radii = coordinates.filter((_, i) => i % 2 === 0)
  return () => {
    figure.deform(coordinates, 0.1)
    figure.paint(radii)
    return (
      pick(figure.surfaces, { origin: [1.43, 0.5, 9], right: [1, 0, 0], up: [0, 1, 0], forward: [0, 0, -1] })?.value ??
      NaN
    )
  }
}

export default async function scene(): Promise<Outcome> {
  const [small, large] = await race(frameOf(99), frameOf(316), 30)
  const detail = `${(1e3 * large.seconds).toFixed(1)} ms against ${(1e3 * small.seconds).toFixed(1)} ms, without drawing`
  const what = 'A 3D frame at 100,000 nodes, cost over that at 10,000'
  return {
    figures: [{ what, value: large.seconds / small.seconds, atMost: 12, detail }],
    agreement: { difference: Math.abs(large.answer / 1.3 - 1), tolerance: 1e-6 },
  }
}
