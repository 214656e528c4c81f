import { nearestTo, squaredDistance, type Place } from '../domain'
import type { Jump } from './jumps'
import { Sheet } from './sheet'

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Joins neighbours, the most alike first, but never the two ends of a jump: Kruskal's tree, with prohibitions. */
function grown(places: readonly Place[], signatures: Float64Array[], neighbours: number[][], jumps: Jump[]): number[] {
  const [gap, change] = [places, signatures].map((all) => (i: number, j: number) => squaredDistance(all[i], all[j]))
  const slope = median(neighbours.map(([j], i) => change(i, j) / gap(i, j))) + 1e-6
  const links = neighbours.flatMap((near, i) => near.map((j) => ({ i, j, cost: change(i, j) + slope * gap(i, j) })))
  const parents = [...places.keys()]
  const rootOf = (i: number): number => {
    while (parents[i] !== i) i = parents[i] = parents[parents[i]]
    return i
  }
  const join = (i: number, j: number): void => {
    const [a, b] = [rootOf(i), rootOf(j)]
    if (a !== b && !jumps.some(({ sides }) => sides.every(([end]) => [a, b].includes(rootOf(end))))) parents[a] = b
  }
  for (const { i, j } of links.sort((a, b) => a.cost - b.cost)) join(i, j)
  // A huddle of solves may have no neighbour outside itself.
  for (const root of new Set(parents.map((_, i) => rootOf(i)))) {
    const cost = (j: number): number => change(root, j) + slope * gap(root, j)
    for (const j of [...places.keys()].sort((a, b) => cost(a) - cost(b))) join(root, j)
  }
  return parents.map((_, i) => rootOf(i))
}

/** From the seeds on, the solve that some sheet predicts best and most surely joins it, until none is left. */
function spreadSheets(places: readonly Place[], signatures: Float64Array[], seeds: Map<number, number>): number[] {
  const sheets = new Map([...seeds.values()].map((label) => [label, new Sheet(places, signatures)]))
  const labels = places.map(() => -1)
  const assign = (sample: number, label: number): void => {
    labels[sample] = label
    sheets.get(label)?.take(sample)
  }
  for (const [sample, label] of seeds) assign(sample, label)
  for (let left = places.length - seeds.size; left > 0; left--) {
    let best = { sample: 0, label: 0, cost: Infinity }
    for (const [label, sheet] of sheets)
      labels.forEach((taken, sample) => {
        if (taken >= 0) return
        const [actual, expected] = sheet.miss(sample)
        // A small miss that is far past what was expected is a sign of a small jump.
        const cost = (actual + expected) ** 2 / expected
        if (cost < best.cost) best = { sample, label, cost }
      })
    assign(best.sample, best.label)
  }
  return labels
}

/** The branch of each solve, counted from the one with the most solves. */
export function branchesOf(places: readonly Place[], signatures: Float64Array[], jumps: Jump[]): number[] {
  if (!jumps.length) return places.map(() => 0)
  const count = 3 + 3 * places[0].length
  const neighbours = places.map((place) => nearestTo(place, places, places.keys(), count))
  // The tree tells which ends of different jumps belong together. Sheets see slopes too, and place the rest better.
  const rough = grown(places, signatures, neighbours, jumps)
  const seeds = jumps.flatMap(({ sides }) =>
    sides.flatMap((side) => side.map((i): [number, number] => [i, rough[side[0]]])),
  )
  let labels = spreadSheets(places, signatures, new Map(seeds))
  // Young sheets err. They grow again from the solves whose neighbours all agree with them.
  for (let pass = 0; pass < 2; pass++) {
    const inland = [...labels.entries()].filter(([i, label]) => neighbours[i].every((j) => labels[j] === label))
    labels = spreadSheets(places, signatures, new Map([...inland, ...seeds]))
  }
  const membersOf = (label: number): number[] => [...labels.keys()].filter((j) => labels[j] === label)
  const bySize = [...new Set(labels)].sort((a, b) => membersOf(b).length - membersOf(a).length)
  return labels.map((label) => bySize.indexOf(label))
}
