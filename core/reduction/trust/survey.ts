import { seededRandom } from '../../common/random'
import { fromRows } from '../../linalg'
import { branchAt, flagsAt, siteAt, type Atlas, type Region, type RegionKind } from '../../vademecum'
import { midway, nearestTo, squaredDistance, type Domain, type Place } from '../domain'
import type { Samples, Site } from '../samples'
import { latinHypercube } from '../sampling'
import { leveller, stretchFor } from './levels'

/** A border may lie anywhere between two unlike solves, so those next to it get levels that flag them too. */
const levels = { besideRegion: 0.3, threshold: 0.2, besideJump: 0.6, margin: 0.8 }
const kinds: RegionKind[] = ['several', 'unstable', 'failed']
/** Where less of the ranges than this is sound, the error is measured all over them. */
export const leastSound = 0.05

/** Following the solves in a region smaller than this is not worth what they may cost the rest. */
const smallShare = 0.03
/** The least and the most of a round that goes to narrowing borders. It grows with the regions, and the more
 * once the fit errs by less than `settled`. */
const forBorders = { least: 0.04, most: 0.2, mostOnceSettled: 0.7, settled: 1e-3 }

/** Maps the branches and the regions from the solves so far. */
export class Survey {
  private atlas: Atlas | undefined
  private readonly stretch: Float64Array
  /** Pairs of unlike solves, of which one is the other's nearest. */
  private readonly borders: [Place, Place][] = []

  /** `labels` has the branch of each solve that succeeded, and `unfitted` those that lie too close to a jump. */
  constructor(
    private readonly samples: Samples,
    private readonly domain: Domain,
    readonly labels: readonly number[],
    private readonly unfitted: ReadonlySet<number>,
  ) {
    const { sites, verdicts } = samples
    const classOf = ({ sample, kinds }: Site): string =>
      sample === undefined ? '' : [labels[sample], kinds, verdicts.keyOf(sample)].join(' ')
    const places = sites.map(({ place }) => place)
    this.stretch = stretchFor(places, sites.map(classOf))
    const { branches, jump } = this.branches()
    this.chart(branches, jump)
    if (verdicts.names.length) this.besideOthers(sites, classOf)
  }

  branchAt(place: Place): number {
    return branchAt(this.mapped(), this.domain.pointAt(place))
  }

  flagsAt(place: Place): RegionKind[] {
    return flagsAt(this.mapped(), this.domain.pointAt(place))
  }

  /** Whether the stated error is to hold here. */
  counts(place: Place): boolean {
    return this.isAllFlagged || !this.flagsAt(place).length
  }

  get isAllFlagged(): boolean {
    return (this.atlas?.sound ?? 1) < leastSound
  }

  /** The solve whose verdicts answer here. */
  speakerAt(place: Place): number {
    return this.speakerOf(this.samples.sites[siteAt(this.mapped(), this.domain.pointAt(place))])
  }

  speakerOf({ sample, place }: Site): number {
    const { places } = this.samples
    return sample ?? nearestTo(place, places, this.labels.keys(), 1)[0]
  }

  smallRegions(): RegionKind[] {
    return this.atlas?.regions.filter(({ share }) => share < smallShare).map(({ kind }) => kind) ?? []
  }

  /** For a part of a round of this many solves, the places that would narrow the borders most. */
  acrossBorders(round: number, error: number): Place[] {
    const flagged = this.atlas?.regions.length ? 1 - this.atlas.sound : 1
    const { least, most, mostOnceSettled, settled } = forBorders
    const count = Math.floor(round * Math.min(least + 3 * flagged, error < settled ? mostOnceSettled : most))
    const widest = this.borders
      .map(([a, b]) => ({ place: midway(a, b), width: squaredDistance(a, b) }))
      .filter(({ width }) => width > 1e-5)
      .sort((a, b) => b.width - a.width)
    const chosen: Place[] = []
    for (const { place, width } of widest)
      if (chosen.length < count && chosen.every((other) => squaredDistance(place, other) > width / 4))
        chosen.push(place)
    return chosen
  }

  /** The atlas, whose regions also heed the solves since. The branches stay as they were tested. */
  finish(): Atlas | undefined {
    const jump = this.atlas?.regions.find(({ kind }) => kind === 'jump')
    this.chart(this.atlas?.branches ?? [], jump?.weights)
    return this.atlas
  }

  private mapped(): Parameters<typeof flagsAt>[0] {
    return { parameters: [...this.domain.parameters], atlas: this.atlas }
  }

  /** Which of these sites are among the nearest of their class to a site of another. */
  private besideOthers(sites: Site[], classOf: (site: Site) => unknown): Set<Site> {
    const places = sites.map(({ place }) => place.map((t, d) => t * this.stretch[d]))
    const classes = sites.map(classOf)
    const beside = new Set<Site>()
    sites.forEach((site, i) => {
      const unlike = [...sites.keys()].filter((j) => classes[j] !== classes[i])
      for (const j of nearestTo(places[i], places, unlike, Math.min(this.stretch.length, 2))) {
        if (!beside.has(sites[j])) this.borders.push([site.place, sites[j].place])
        beside.add(sites[j])
      }
    })
    return beside
  }

  private branches(): { branches: Float64Array[]; jump?: Float64Array } {
    const { labels, samples } = this
    const count = Math.max(...labels) + 1
    if (count === 1) return { branches: [] }
    const solved = samples.sites.filter(({ sample }) => sample !== undefined)
    const beside = this.besideOthers(solved, ({ sample = 0 }) => labels[sample])
    const weightsOf = leveller(samples.places, this.stretch)
    const bySite = (values: number[]): Float64Array => {
      const weights = weightsOf(values)
      return Float64Array.from(samples.sites, ({ sample }) => (sample === undefined ? 0 : weights[sample]))
    }
    const heights = solved.map((site, i) => (beside.has(site) || this.unfitted.has(i) ? levels.besideJump : 1))
    return {
      branches: Array.from({ length: count }, (_, b) =>
        bySite(labels.map((label, i) => (label === b ? heights[i] : 0))),
      ),
      jump: bySite(labels.map(() => 1)),
    }
  }

  private regions(): Region[] {
    const { sites } = this.samples
    const present = kinds.filter((kind) => sites.some((site) => site.kinds.includes(kind)))
    if (!present.length) return []
    const weightsOf = leveller(
      sites.map(({ place }) => place),
      this.stretch,
    )
    return present.map((kind) => {
      const isIn = (site: Site): boolean => site.kinds.includes(kind)
      const beside = this.besideOthers(sites, isIn)
      const weights = weightsOf(sites.map((site) => (isIn(site) ? 1 : beside.has(site) ? levels.besideRegion : 0)))
      return { kind, weights, threshold: levels.threshold, share: 0 }
    })
  }

  private chart(branches: Float64Array[], jump?: Float64Array): void {
    const { domain, samples } = this
    const padded = (weights: Float64Array): Float64Array => Float64Array.from(samples.sites, (_, j) => weights[j] ?? 0)
    const regions = this.regions()
    if (jump) regions.unshift({ kind: 'jump', weights: padded(jump), threshold: levels.threshold, share: 0 })
    if (!regions.length && !samples.verdicts.names.length) return
    const stretch = this.stretch.map((factor, d) => factor / domain.halfWidth(d))
    const sites = fromRows(samples.sites.map(({ place }) => place.map((t, d) => stretch[d] * domain.along(d, t)))).data
    this.atlas = { stretch, sites, branches: branches.map(padded), margin: levels.margin, regions, sound: 1 }
    const flags = latinHypercube(1000, stretch.length, seededRandom(1)).map((u) =>
      this.flagsAt(u.map((x) => 2 * x - 1)),
    )
    const shareOf = (test: (found: RegionKind[]) => boolean): number => flags.filter(test).length / flags.length
    for (const region of regions) region.share = shareOf((found) => found.includes(region.kind))
    this.atlas.sound = shareOf((found) => !found.length)
  }
}
