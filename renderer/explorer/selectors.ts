import { chosen, type Selector, type Subject } from '../results/view'
import { explorationOf } from './exploration'
import type { Reading } from './readings'

export function readingSelector(subject: Subject): Selector {
  const options = explorationOf(subject).readings.map(({ name }) => ({ value: name, label: name }))
  return { key: 'output', label: 'Output', options }
}

export function chosenReading(subject: Subject): Reading | undefined {
  const name = chosen(readingSelector(subject), subject.choices)
  return explorationOf(subject).readings.find((reading) => reading.name === name)
}

export function alongSelector(subject: Subject): Selector {
  const options = explorationOf(subject).vademecum.parameters.map(({ name }, value) => ({ value, label: name }))
  return { key: 'along', label: 'Against', options }
}

/** The second parameter of a surface. */
export function upSelector(subject: Subject): Selector {
  const along = alongSelector(subject)
  return {
    key: 'up',
    label: 'And',
    options: along.options.filter(({ value }) => value !== chosen(along, subject.choices)),
  }
}
