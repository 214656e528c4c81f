import type { FitProgress } from '../../../../core/common/monitor'
import type { UnitSystem } from '../../../../core/expr/kinds'
import type { Chart } from '../../../charts/chart'
import { Measure } from '../../measure'
import { descentChart } from './doubt'

const mostCurves = 3

/** A calibration as it closes in. */
export function runningFitCharts(fit: FitProgress, system: UnitSystem): Chart[] {
  // The first output of each experiment tells more than all outputs of the first.
  const firsts = fit.curves.filter(({ output }) => output === fit.curves[0].output)
  const curves = [...new Set([...firsts, ...fit.curves])].slice(0, mostCurves)
  const records = curves.map(({ experiment, along, output, unit, at, measured, fitted }): Chart => {
    const measure = unit === 'K' ? Measure.ofTemperature(system) : Measure.ofResult(unit, system)
    return {
      id: `${experiment} ${output}`,
      title: `${output}, ${experiment}`,
      x: along,
      y: { name: output, unit: measure.unit },
      curves: [
        { name: 'Measured', style: 'points', faint: at.length > 100, x: at, y: measure.all(measured) },
        { name: 'Model', style: 'line', x: at, y: measure.all(fitted) },
      ],
    }
  })
  return [...records, descentChart(fit.rss)]
}
