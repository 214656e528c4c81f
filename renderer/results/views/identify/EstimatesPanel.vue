<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../../../core/expr/display'
import { recordOf, detailsOf, topicOf } from '.'
import { typeset } from '../../../document/formulas'
import { counted } from '../../../document/names'
import { Measure } from '../../measure'
import { useShown } from '../../shown'
import type { Subject } from '../../view'
import { applyEstimates } from './apply'
import CorrelationMatrix from './CorrelationMatrix.vue'
import { estimateText, flagsOf, intervalName, scalarsOf, spread } from './measures'

const { subject } = defineProps<{ subject: Subject }>()
const shown = useShown()
const details = computed(() => detailsOf(subject))
const isOnUncertainty = computed(() => topicOf(subject) === 'uncertainty')

const rows = computed(() => {
  const { estimates, reported, budget } = details.value
  const flagged = [
    ...scalarsOf(details.value).map((j) => ({ ...estimates[j], flags: flagsOf(estimates[j]) })),
    ...reported.map((each) => ({ ...each, flags: Number.isFinite(each.stderr) ? [] : ['not identifiable'] })),
  ]
  return flagged.map((entry) => {
    const total = budget?.rows.find(({ name }) => name === entry.name)?.total ?? NaN
    return {
      ...entry,
      ...estimateText(entry),
      total: Number.isFinite(total) ? formatNumber(spread(Measure.ofParameter(entry), total), 2) : '—',
    }
  })
})

const summary = computed(() => {
  const { readings, history, stop, minima, smoothing, correction } = details.value
  const endings = { minimum: 'A minimum', noise: 'The noise level', limit: 'No minimum', stuck: 'No minimum' }
  const starts = minima.reduce((sum, each) => sum + each.starts, details.value.failedStarts)
  return [
    `${endings[stop]} after ${counted(Math.max(history.rss.length - 1, 0), 'step')}, on ${counted(readings, 'reading')}.`,
    starts > 1 && minima.length > 0 && `${minima[0].starts} of ${starts} starts ended here.`,
    smoothing &&
      `Smoothing ${formatNumber(smoothing.weight, 2)}${smoothing.chosenBy === 'analyst' ? '' : ', chosen from the data'}.`,
    correction && `Corrected by ${counted(correction.trueSolves, 'true solve')}.`,
  ]
    .filter(Boolean)
    .join(' ')
})

const checks = computed(() =>
  details.value.experiments
    .filter(({ fitted }) => !fitted)
    .map(({ name, channels, failure }) => {
      const count = channels.reduce((sum, { at }) => sum + at.length, 0)
      const covered = channels.reduce((sum, { at, covered }) => sum + at.length * covered, 0) / count
      const text =
        failure ??
        (Number.isFinite(covered)
          ? `${Math.round(100 * covered)} % of its readings lie in the 95 % prediction band.`
          : 'It has no prediction band.')
      // Three standard deviations of a count that should be 95 %.
      return { name, text, fails: !(covered >= 0.93 - 3 * Math.sqrt((0.95 * 0.05) / count)) }
    }),
)
</script>

<template>
  <section class="estimates" aria-label="Estimates" tabindex="0">
    <div class="heading">
      <span class="spacer muted">{{ summary }}</span>
      <template v-if="subject.amend && isOnUncertainty">
        <button v-if="!details.profiles.length" class="button" @click="subject.amend('profiles', true)">
          Add profiles
        </button>
        <button v-if="!details.trials" class="button" @click="subject.amend('trials', 200)">Add 200 trials</button>
      </template>
      <button v-if="subject.amend" class="button" @click="applyEstimates(details, recordOf(subject), shown.caveats)">
        Apply to the model
      </button>
    </div>
    <div class="tables selectable">
      <table v-if="rows.length" aria-label="Estimates">
        <thead>
          <tr>
            <th class="text">Name</th>
            <th>Estimate</th>
            <th class="text">Unit</th>
            <th title="From the noise of the readings alone">Standard error</th>
            <th title="From the noise of the readings alone">{{ intervalName }}</th>
            <th v-if="details.budget" title="The standard deviation from the noise and the uncertain inputs together">
              With inputs
            </th>
            <td />
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in rows" :key="row.name" :class="{ doubtful: row.flags.length }">
            <th class="text" scope="row">{{ row.name }}</th>
            <td class="value">{{ row.value }}</td>
            <td class="text muted">{{ typeset(row.unit) }}</td>
            <td>{{ row.stderr }}</td>
            <td>{{ row.interval }}</td>
            <td v-if="details.budget">{{ row.total }}</td>
            <td class="text flags">{{ row.flags.join(', ') }}</td>
          </tr>
        </tbody>
      </table>
      <CorrelationMatrix v-if="isOnUncertainty" :details="details" />
    </div>
    <p v-for="({ text }, i) in details.free" :key="i" class="flags selectable">The data leave free: {{ text }}.</p>
    <p v-for="{ name, text, fails } in checks" :key="name" class="selectable" :class="{ flags: fails }">
      Check on {{ name }}, which was not fitted: {{ text }}
    </p>
  </section>
</template>

<style scoped>
.estimates {
  flex: none;
  max-height: 42%;
  padding: 6px 10px;
  overflow: auto;
  border-bottom: 1px solid var(--border);
}
.heading,
.tables {
  display: flex;
  align-items: center;
  gap: 4px 8px;
}
.tables {
  flex-wrap: wrap;
  align-items: start;
  gap: 6px 24px;
}
table {
  border-collapse: collapse;
}
th,
td {
  padding: 2px 14px 2px 0;
  text-align: right;
  white-space: nowrap;
}
thead th {
  color: var(--text-muted);
  font-weight: 400;
}
tbody th,
.value {
  font-weight: 600;
}
.text {
  text-align: left;
}
.doubtful .value {
  color: var(--text-muted);
  font-weight: 400;
  font-style: italic;
}
.flags {
  color: var(--error);
}
p {
  margin-top: 4px;
}
</style>
