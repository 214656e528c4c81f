import type { FitProgress, Monitor } from '../common/monitor'
import { joined, stretchOf, type Calibration } from './calibration'
import type { IdentifyDetails } from './details'
import type { Fitted } from './objective'

const pointsACurve = 300

function thin(all: Float64Array): number[] {
  const kept: number[] = []
  for (let i = 0, stride = Math.ceil(all.length / pointsACurve); i < all.length; i += stride) kept.push(all[i])
  return kept
}

/** Keeps a search's steps, and shows each. */
export class Trail {
  private readonly rss: number[] = []
  private readonly points: Float64Array[] = []

  constructor(
    private readonly calibration: Calibration,
    private readonly monitor: Monitor,
  ) {}

  get history(): IdentifyDetails['history'] {
    return { rss: Float64Array.from(this.rss), values: joined(this.points) }
  }

  readonly watch = (x: Float64Array, { prediction }: Fitted): void => {
    const { calibration, rss, points } = this
    const now = calibration.rssOf(prediction)
    if (now === rss.at(-1) && points.at(-1)?.every((value, j) => value === x[j])) return
    rss.push(now)
    points.push(x)
    const curves = calibration.gauges.map((gauge): FitProgress['curves'][number] => {
      const { experiment, output, unit, at, measured } = gauge
      const fitted = thin(stretchOf(prediction.values, gauge))
      return {
        experiment: experiment.name,
        along: experiment.along,
        output,
        unit,
        at: thin(at),
        measured: thin(measured),
        fitted,
      }
    })
    const estimates = calibration.unknowns.map(({ name, unit }, j) => ({ name, unit, value: x[j] }))
    this.monitor.report({ stage: 'Fitting', fit: { rss: [...rss], estimates, curves } })
  }
}
