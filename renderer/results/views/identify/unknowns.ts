import type { UnitSystem } from '../../../../core/expr/kinds'
import type { IdentifyDetails, RecoveredFunction } from '../../../../core/inverse/details'
import { bandOutline } from '../../../charts/band'
import type { Chart, Curve } from '../../../charts/chart'
import { Measure } from '../../measure'
import { rangeOf } from '../../motion'
import { intervalName, isDoubtful, spread } from './measures'

export function functionChart(recovered: RecoveredFunction, system: UnitSystem): Chart {
  const { name, takes, unit, at, supported } = recovered
  const [along, measure] = [
    takes === 'K' ? Measure.ofTemperature(system) : Measure.ofResult(takes, system),
    Measure.ofResult(unit, system),
  ]
  const [x, value] = [along.all(at), measure.all(recovered.value)]
  const isInside = (i: number): boolean => !!supported && at[i] >= supported[0] && at[i] <= supported[1]
  // The grey part reaches one node into the other, so that the two meet.
  const isBeyond = (i: number): boolean => [i - 1, i, i + 1].some((k) => k >= 0 && k < at.length && !isInside(k))
  const only = (values: Float64Array, keeps: (i: number) => boolean): Float64Array =>
    values.map((each, i) => (keeps(i) ? each : NaN))
  const [low, high] = [-1, 1].map((sign) =>
    value.map((each, i) => each + sign * spread(measure, recovered.confidence[i])),
  )
  const beyond = only(value, isBeyond)
  return {
    id: `function ${name}`,
    title: `The function ${name}`,
    note: supported
      ? `The data bear on it from ${along.text(supported[0])} to ${along.text(supported[1])}`
      : 'The data do not bear on it',
    x: { name: takes === 'K' ? 'Temperature' : takes === 's' ? 'Time' : 'Argument', unit: along.unit },
    y: { name, unit: measure.unit },
    curves: [
      { name: 'Recovered', style: 'line', hue: 0, x, y: only(value, isInside) },
      {
        name: '95 % confidence band',
        style: 'band',
        hue: 0,
        ...bandOutline(x, only(low, isInside), only(high, isInside)),
      },
      ...(beyond.some(Number.isFinite)
        ? [{ name: 'Beyond the data', style: 'line', hue: 'grey', dashed: true, x, y: beyond } as const]
        : []),
      { name: 'Start', style: 'line', hue: 1, faint: true, x, y: measure.all(recovered.start) },
    ],
  }
}

/** Each unknown that is separate, against the setting that differs most often among the experiments. */
export function separateCharts({ estimates, experiments }: IdentifyDetails): Chart[] {
  const own = estimates.filter(({ of, experiment }) => of && experiment !== undefined)
  return [...new Set(own.map(({ of }) => of))].map((name) => {
    const all = own.filter(({ of }) => of === name)
    const records = all.map(({ experiment = 0 }) => experiments[experiment])
    const [best] = records[0].settings
      .map((setting) => ({
        setting,
        values: records.map(({ settings }) => settings.find((each) => each.name === setting.name)?.value ?? NaN),
      }))
      .filter(({ values }) => !values.some(Number.isNaN) && new Set(values).size > 1)
      .sort((a, b) => new Set(b.values).size - new Set(a.values).size)
    const x = best ? Measure.ofParameter(best.setting).all(best.values) : all.map((_, i) => i + 1)
    const [first, last] = rangeOf(x)
    const margin = (last - first) / 50
    const measure = Measure.ofParameter(all[0])
    const points = (title: string, suspect: boolean): Curve[] => {
      const entries = [...all.keys()].filter((i) => isDoubtful(all[i]) === suspect)
      const curve: Curve = {
        name: title,
        style: 'points',
        hue: 0,
        suspect,
        x: entries.map((i) => x[i]),
        y: entries.map((i) => measure.of(all[i].value)),
        remark: (k) => records[entries[k]].name,
      }
      return entries.length ? [curve] : []
    }
    const bars = all.flatMap(({ interval }, i) =>
      interval.every(Number.isFinite) ? [...interval, NaN].map((end) => [x[i], measure.of(end)]) : [],
    )
    return {
      id: `separate ${name}`,
      title: `${name} in each experiment`,
      x: best
        ? { name: best.setting.name, unit: best.setting.unit, covers: [first - margin, last + margin] }
        : { name: 'Experiment', labels: records.map((each) => each.name) },
      y: { name, unit: measure.unit },
      curves: [
        ...points('Estimate', false),
        {
          name: intervalName,
          style: 'line',
          hue: 0,
          faint: true,
          x: bars.map(([at]) => at),
          y: bars.map(([, end]) => end),
        },
        ...points('At a bound, or not identifiable', true),
      ],
    }
  })
}
