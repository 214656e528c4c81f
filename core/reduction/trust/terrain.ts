import type { Layout } from '../channel'
import type { Domain } from '../domain'
import type { Samples } from '../samples'
import type { Doubt } from '../sampling'
import { branchesOf } from './branches'
import { findJump, steepestNeighbour, type Ground, type Jump } from './jumps'
import { Survey } from './survey'

/** A cross-validation error below this is not worth the solves that it takes to look for a jump. */
const roughFrom = 0.01
const huntsInARound = 3
/** Looking for jumps stops once it has taken this share of the solves. */
const huntingShare = 0.25

/** What is known of the jumps and the regions, and so which solves are fitted together. */
export class Terrain {
  static readonly solvesToProve = 12
  private readonly jumps: Jump[] = []
  private readonly suspected = new Set<number>()
  private spent = 0
  private state?: { survey: Survey; layout: Layout }

  constructor(
    private readonly samples: Samples,
    private readonly domain: Domain,
    private readonly basis: Layout['basis'],
  ) {}

  get survey(): Survey {
    return (this.state ?? this.mapped()).survey
  }

  get layout(): Layout {
    return (this.state ?? this.mapped()).layout
  }

  /** Takes in the solves so far. */
  map(): Layout {
    return this.mapped().layout
  }

  /** Without the errors in regions, which must not draw the samples to themselves. */
  outsideRegions(doubt: Doubt): Doubt {
    return { ...doubt, errors: doubt.errors.map((error, i) => (this.survey.counts(doubt.samples[i]) ? error : 0)) }
  }

  isRough(doubts: Doubt[]): boolean {
    return doubts.some(({ errors }) => errors.some((error) => error > roughFrom))
  }

  /** Looks for jumps beside the samples that are fitted worse than `allowed`. True if it found one. */
  async huntJumps(doubts: Doubt[], allowed: number, room: () => number): Promise<boolean> {
    const { samples, layout, survey } = this
    const ground: Ground = {
      places: samples.places,
      signatures: () => samples.outputs.signatures({ ...layout, places: samples.places }),
      solve: async (place) => {
        const known = samples.places.length
        if (room() <= 0) return false
        this.spent++
        await samples.solve([place], 'Looking for a jump')
        return samples.places.length > known
      },
    }
    const suspects = doubts
      .flatMap((doubt) => doubt.samples.map((place, i) => ({ place, error: doubt.errors[i] })))
      .filter(({ error }) => error > Math.max(roughFrom, allowed))
      .sort((a, b) => b.error - a.error)
      .slice(0, huntsInARound)
    for (const { place } of suspects) {
      const sample = samples.places.indexOf(place)
      if (this.suspected.has(sample) || room() < 5 || this.spent > huntingShare * (samples.solves + room())) continue
      const other = steepestNeighbour(sample, layout.branches[survey.labels[sample]], ground)
      if (other === undefined) continue
      this.suspected.add(sample).add(other)
      const jump = await findJump([sample, other], ground)
      if (jump) return this.jumps.push(jump) > 0
    }
    return false
  }

  private mapped(): { survey: Survey; layout: Layout } {
    const { samples, domain, basis, jumps } = this
    const places = [...samples.places]
    const whole: Layout = { domain, basis, places, branches: [], typical: [] }
    const labels = branchesOf(places, samples.outputs.signatures(whole), jumps)
    const huddled = new Set(jumps.flatMap(({ steps }) => steps.slice(2)))
    const survey = new Survey(samples, domain, labels, huddled)
    const small = survey.smallRegions()
    const wild = new Set(
      samples.sites.filter(({ kinds }) => kinds.some((kind) => small.includes(kind))).map(({ sample }) => sample),
    )
    const branches = Array.from({ length: Math.max(...labels) + 1 }, (_, branch) => {
      const members = [...labels.keys()].filter((i) => labels[i] === branch)
      const apart = members.filter((i) => !huddled.has(i) && !wild.has(i))
      return apart.length ? apart : members.slice(0, 1)
    })
    const typical = places.map((place) => survey.counts(place))
    return (this.state = { survey, layout: { ...whole, branches, typical: typical.includes(true) ? typical : [] } })
  }
}
